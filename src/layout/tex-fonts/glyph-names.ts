import { readAsset } from "../../host/assets.js";
import { asBuffer } from "../../host/encoding.js";
import { symbolNamed } from "../math/symbols.js";
import { FontFiles } from "./font-files.js";

/** Works out the text that a glyph's name stands for. */
export class GlyphNames {
  private common: Record<string, string> | undefined;
  private ofTree: Map<string, string> | undefined;

  constructor(private readonly files: FontFiles) {}

  /** `font` is a TFM name: the names in a font of symbols may mean something there alone. */
  unicodeOf(name: string, font: string): string | undefined {
    const whole = this.listed(`tfm:${font === "uzdr" ? "pzdr" : font}/${name}`) ?? this.part(name);
    if (whole !== undefined) return whole;
    // By Adobe's rules, `f_i.alt` is a form of the letters f and i. TeX names its larger signs with a suffix.
    const parts = name
      .replace(/\..*|(?:[bB]igg?|text|display)$/, "")
      .split("_")
      .map((part) => this.part(part));
    return parts.includes(undefined) ? undefined : parts.join("");
  }

  private part(name: string): string | undefined {
    const [, units, point] = /^(?:uni((?:[\dA-F]{4})+)|u(10[\dA-F]{4}|[\dA-F]{4,5}))$/.exec(name) ?? [];
    if (point) return String.fromCodePoint(Number.parseInt(point, 16));
    if (units) return fromUtf16(units);
    this.common ??= JSON.parse(readAsset("pdf/glyph-names.json").toString()) as Record<string, string>;
    const known = this.listed(name) ?? (Object.hasOwn(this.common, name) ? this.common[name] : undefined);
    // Fonts of mathematical signs often name them after their commands.
    return known ?? ((name.length > 2 && symbolNamed(`\\${name}`)?.[1]) || undefined);
  }

  /** From the table that pdfTeX uses, if the trees have it. */
  private listed(name: string): string | undefined {
    if (!this.ofTree) {
      const table = asBuffer(this.files.find("glyphtounicode.tex")?.bytes ?? new Uint8Array()).toString("latin1");
      this.ofTree = new Map();
      for (const line of table.matchAll(/\\pdfglyphtounicode\{([^}]*)\}\{([\dA-F ]+)\}/g))
        this.ofTree.set(line[1]!, line[2]!);
    }
    const units = this.ofTree.get(name);
    return units && fromUtf16(units);
  }
}

function fromUtf16(hex: string): string {
  return String.fromCharCode(...(hex.match(/[\dA-F]{4}/g) ?? []).map((unit) => Number.parseInt(unit, 16)));
}
