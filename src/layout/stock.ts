import type { Nodes, Root } from "../document/tree.js";
import { placeOf } from "../document/walk.js";
import type { Place, Severity } from "../host/diagnostics.js";
import type { Host } from "../host/host.js";
import { FontSet } from "./fonts/font-set.js";
import type { FontProgram } from "./fonts/program.js";
import { openCut } from "./fonts/typefaces.js";
import { Pictures } from "./images/picture.js";
import type { Formula } from "./math/formulas.js";
import { Survey } from "./survey.js";
import type { Target } from "./targets.js";
import { hyphenatorFor, type Hyphenator } from "./text/hyphenation.js";

const missingGlyphsReported = 20;
const STAND_IN = "the nearest built-in font stands in. Run dtxkit fetch, or name a TeX tree with --texmf.";

/** What is loaded or worked out once for a document, whatever the measures that it is set to. */
export class Stock {
  readonly fonts: FontSet;
  readonly hyphenator: Hyphenator | undefined;
  readonly pictures = new Pictures(this);
  /** By the formula's type and source. */
  readonly formulas = new Map<string, Formula | Error>();
  /** What a page reference prints. The writer sets it before anything is drawn. */
  pageName = (_target: Target): string => "?";
  /** The node that is being set, or the nearest before it that has a position. */
  current: Nodes;
  private readonly missing = new Set<string>();

  constructor(
    readonly tree: Root,
    readonly host: Host,
    readonly survey: Survey,
    userFonts: FontProgram[],
    /** Nodes are only measured, and their faults are left for a writer to report. */
    readonly quiet: boolean = false,
  ) {
    this.current = tree;
    this.fonts = new FontSet(
      tree.meta ?? {},
      userFonts,
      (cut) => openCut(cut, host, (id, message) => this.report("warning", id, message, STAND_IN)),
      (character) => this.reportMissing(character),
    );
    this.hyphenator = hyphenatorFor(tree.meta?.language ?? "en", host);
  }

  get lacksGlyphs(): boolean {
    return this.missing.size > 0;
  }

  placeOf(node: Nodes): Place {
    return placeOf(node.position ? node : this.current, this.tree);
  }

  report(severity: Severity, id: string, message: string, hint: string, node: Nodes = this.current): void {
    if (!this.quiet) this.host.diagnostics.report(severity, id, message, this.placeOf(node), { hint });
  }

  private reportMissing(character: string): void {
    if (this.missing.has(character)) return;
    this.missing.add(character);
    if (this.missing.size > missingGlyphsReported + 1) return;
    const code = character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0");
    const what = this.missing.size > missingGlyphsReported ? "further characters" : `${character} (U+${code})`;
    const hint = "the PDF shows a box instead. Name a font that has it under `fonts` in dtxkit.toml.";
    this.report("warning", "missing-glyph", `no font has a glyph for ${what}`, hint);
  }
}
