import type { Image, Nodes, Root } from "../../document/tree.js";
import { placeOf } from "../../document/walk.js";
import type { Severity } from "../../host/diagnostics.js";
import type { Host } from "../../host/host.js";
import type { Extent } from "./blocks/measure.js";
import type { Design } from "./design.js";
import type { Spot, Target } from "./file/navigation.js";
import { Tag } from "./file/structure.js";
import { FontSet } from "./fonts/font-set.js";
import type { FontProgram } from "./fonts/program.js";
import type { Formula } from "./math/formulas.js";
import type { Picture } from "./pictures.js";
import type { Survey } from "./survey.js";
import { hyphenatorFor, type Hyphenator } from "./text/hyphenation.js";
import { bodyLook, type Look } from "./text/look.js";

const missingGlyphsReported = 20;

/** What the parts of the writer share while they set one document. */
export class Job {
  readonly fonts: FontSet;
  readonly body: Look;
  readonly hyphenator: Hyphenator | undefined;
  readonly rootTag = new Tag("Document", undefined);
  readonly extents = new Map<readonly Nodes[], Extent>();
  readonly pictures = new Map<Image, Picture>();
  readonly formulas = new Map<Nodes, Formula>();
  /** Where each target lies. Empty until the pages have been broken. */
  spots = new Map<Target, Spot>();
  /** The node that is being set, or the nearest before it that has a position. */
  current: Nodes;
  private readonly missing = new Set<string>();

  constructor(
    readonly tree: Root,
    readonly host: Host,
    readonly survey: Survey,
    readonly design: Design,
    userFonts: FontProgram[],
  ) {
    this.current = tree;
    this.fonts = new FontSet(userFonts, (character) => this.reportMissing(character));
    this.body = bodyLook(this.fonts, design.em);
    this.hyphenator = hyphenatorFor(tree.meta?.language ?? "en");
  }

  report(severity: Severity, id: string, message: string, hint: string, node: Nodes = this.current): void {
    this.host.diagnostics.report(severity, id, message, placeOf(node.position ? node : this.current, this.tree), {
      hint,
    });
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
