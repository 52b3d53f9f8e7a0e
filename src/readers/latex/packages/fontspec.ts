import { primitive } from "../../../tex/meaning.js";
import { stringTokens } from "../../../tex/tokens.js";
import { openTypeFamily } from "../kernel/design/font-names.js";
import { askForDesign } from "../kernel/design/index.js";
import { familyStyle, openTypeFamilies } from "../kernel/design/typefaces.js";
import { textCommand } from "../kernel/fonts.js";
import { requireEngine } from "../kernel/unicode.js";
import type { Argument } from "../reader/argument.js";
import { binding, command, each, perDocument, type Definition } from "../reader/binding.js";
import type { LatexReader } from "../reader/reader.js";
import { namedToken } from "../reader/signature.js";
import { familyByName } from "../reader/tex-fonts.js";

/** The keys that are followed, or that ask for what is done anyway. */
const HEEDED =
  /^(Path|Extension|Scale|(Upright|Bold|Italic|BoldItalic)Font|Ligatures|Mapping|Script|Renderer|NFSSFamily)$/;

/** By the font that they are for, and under "" for all. */
const defaultFeatures = perDocument(() => new Map<string, Argument[]>());

/** Returns the name that NFSS would know the family by. */
function declareFamily(reader: LatexReader, name: string, ...options: (Argument | undefined)[]): string {
  const families = openTypeFamilies(reader);
  const given = [...["", name].flatMap((each) => defaultFeatures(reader).get(each) ?? []), ...options];
  const keys = new Map(
    given.flatMap((list) => list?.expanded.pairs ?? []).map(([key, value]) => [key, value?.raw.trim() ?? ""]),
  );
  const unheeded = [...keys].find(([key, value]) => value && !HEEDED.test(key));
  if (unheeded) reader.approximated(`the font feature ${unheeded[0]}`, "note");
  const shapes = openTypeFamily(reader, name, keys, families.get(reader.macroText("rmdefault")));
  const typeface = shapes && { family: familyByName(name).family!, shapes };
  const isTaken = families.has(name) && JSON.stringify(families.get(name)) !== JSON.stringify(typeface);
  const key = keys.get("NFSSFamily") ?? (isTaken ? `${name}(${families.size})` : name);
  families.set(key, typeface);
  return key;
}

function setDefault(letters: string): Definition {
  return command("o m o", (reader, before, { name }, after) => {
    reader.setMacro(`${letters}default`, stringTokens(declareFamily(reader, name, before, after)));
    askForDesign(reader);
  });
}

function select(reader: LatexReader, family: string): void {
  reader.changeFont(familyStyle(reader, family, "TU"));
}

export const fontspec = binding(() => ({
  ignored: { "o m o": "setmathfont", m: "addfontfeature addfontfeatures unimathsetup" },
  commands: {
    ...each("setmainfont setromanfont", () => setDefault("rm")),
    setsansfont: setDefault("sf"),
    setmonofont: setDefault("tt"),
    defaultfontfeatures: command("t+ o m", (reader, adds, fonts, options) => {
      const all = defaultFeatures(reader);
      for (const font of fonts?.list.map(({ raw }) => raw) ?? [""])
        all.set(font, [...(adds ? (all.get(font) ?? []) : []), options]);
    }),
    fontspec: command("o m o", (reader, before, { name }, after) =>
      select(reader, declareFamily(reader, name, before, after)),
    ),
    ...each("newfontfamily newfontface setfontfamily renewfontfamily providefontfamily", () =>
      command("m o m o", (reader, target, before, { name }, after) => {
        // A package declares many families, of which a manual uses few.
        let family: string | undefined;
        const [first, second] = [before?.expanded, after?.expanded];
        reader.engine.define(
          namedToken(reader.engine, target.tokens),
          primitive(name, () => select(reader, (family ??= declareFamily(reader, name, first, second)))),
        );
      }),
    ),
    strong: textCommand({ weight: "bold" }),
  },
  setup: (reader) =>
    requireEngine(reader, reader.files.decode(reader.source).text.includes("\\XeTeX") ? "xetex" : "luatex"),
}));
