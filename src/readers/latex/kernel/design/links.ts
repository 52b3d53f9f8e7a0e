/** The colours that hyperref's options give to links. */
import type { AuthorDesign } from "../../../../document/design.js";
import { tokenize } from "../../../../tex/tokenizer.js";
import { braced, controlSequence } from "../../../../tex/tokens.js";
import { Argument } from "../../reader/argument.js";
import { perDocument } from "../../reader/binding.js";
import type { LatexReader } from "../../reader/reader.js";
import { letteringAfter } from "./probe.js";

/** What `\hypersetup` was given, in order. */
export const linkOptions = perDocument((): Argument[] => []);

/** hyperref's own frames round links give way to dtxkit's colour. */
export function linkColors(reader: LatexReader): AuthorDesign["links"] {
  const { loaded, classOptions = [] } = reader.packages;
  const given = loaded.get("hyperref.sty");
  const options = new Argument(reader, tokenize([...classOptions, ...(given ?? [])].join()));
  const named = (name: string): Argument => new Argument(reader, tokenize(name));
  const colors = { internal: named("red"), external: named("magenta") };
  let look: "colored" | "framed" | "hidden" = given ? "framed" : "hidden";
  for (const [key, value] of [options, ...linkOptions(reader)].flatMap(({ pairs }) => pairs)) {
    if (key === "colorlinks") look = value?.raw === "false" ? "framed" : "colored";
    if (key === "hidelinks" || (key === "pdfborder" && /^[0 ]+$/.test(value?.raw ?? "") && look === "framed"))
      look = "hidden";
    if (value && /^(link|all)colors?$/.test(key)) colors.internal = value;
    if (value && /^(url|all)colors?$/.test(key)) colors.external = value;
  }
  if (look !== "colored") return look === "hidden" ? { internal: "text", external: "text" } : {};
  const colorOf = ({ tokens, raw }: Argument): string =>
    letteringAfter(reader, [controlSequence("color"), ...(raw.startsWith("[") ? tokens : braced(tokens))])?.style
      .color ?? "text";
  return { internal: colorOf(colors.internal), external: colorOf(colors.external) };
}
