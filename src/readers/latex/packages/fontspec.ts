import { primitive } from "../../../tex/meaning.js";
import { textCommand } from "../kernel/fonts.js";
import { requireEngine } from "../kernel/unicode.js";
import { binding, command, each } from "../reader/binding.js";
import { namedToken } from "../reader/signature.js";
import { familyByName } from "../reader/tex-fonts.js";

export const fontspec = binding(() => ({
  ignored: {
    "o m o": "setmainfont setsansfont setmonofont setromanfont setmathfont",
    m: "addfontfeature addfontfeatures unimathsetup",
    "t+ o m": "defaultfontfeatures",
  },
  commands: {
    fontspec: command("o m o", (reader, _before, { name }) => reader.changeFont(familyByName(name))),
    ...each("newfontfamily newfontface setfontfamily", () =>
      command("m o m o", (reader, target, _before, { name }) =>
        reader.engine.define(
          namedToken(reader.engine, target.tokens),
          primitive(name, () => reader.changeFont(familyByName(name))),
        ),
      ),
    ),
    strong: textCommand({ weight: "bold" }),
  },
  setup: (reader) =>
    requireEngine(reader, reader.files.decode(reader.source).text.includes("\\XeTeX") ? "xetex" : "luatex"),
}));
