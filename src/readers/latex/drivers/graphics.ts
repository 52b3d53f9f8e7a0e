import { extname, relative } from "node:path";
import type { Image } from "../../../document/tree.js";
import { tokenize } from "../../../tex/tokenizer.js";
import { Argument } from "../reader/argument.js";
import { binding, command, perDocument } from "../reader/binding.js";
import { BIG_POINT } from "../reader/boxes/pdf-syntax.js";
import { code, styled } from "../reader/nodes.js";
import type { LatexReader } from "../reader/reader.js";

const ENDINGS = ["", ".pdf", ".png", ".jpg", ".jpeg", ".PDF", ".PNG", ".JPG", ".svg", ".eps"];

const folders = perDocument<string[]>(() => [""]);

function image(reader: LatexReader, name: string, options: Argument | undefined): Image | undefined {
  const names = folders(reader).flatMap((folder) => ENDINGS.map((ending) => folder + name + ending));
  const images = names.filter((candidate) => /\.(pdf|png|jpe?g|svg|eps)$/i.test(candidate));
  const source = reader.files.findSource(images) ?? reader.files.findInTrees(images);
  if (!source) return void reader.host.wanted.add(extname(name) ? name : `${name}.pdf`);
  const keys = options?.keys ?? new Map<string, Argument | undefined>();
  const [page, angle] = [Number(keys.get("page")?.name), Number(keys.get("angle")?.name)];
  const trim = keys
    .get("trim")
    ?.name.replace(/[{}]/g, " ")
    .trim()
    .split(/\s+/)
    .map((word) => Number(word) || new Argument(reader, tokenize(/\d$/.test(word) ? "0pt" : word)).points / BIG_POINT);
  const unheeded = ["viewport", "bb", "totalheight"].find((key) => keys.has(key));
  if (unheeded) reader.approximated(`the key ${unheeded} of \\includegraphics`);
  const [width, height, scale] = [keys.get("width"), keys.get("height"), Number(keys.get("scale")?.name)];
  return {
    type: "image",
    url: relative(reader.files.directory, source.path),
    file: source.path,
    alt: keys.get("alt")?.text ?? name,
    ...(width && { width: width.width }),
    ...(height && { heightPoints: height.points }),
    ...(scale > 0 && { scale }),
    ...(page > 0 && { page }),
    ...(angle && { angle }),
    ...(trim?.length === 4 && { trim: trim as [number, number, number, number] }),
    ...(keys.has("clip") && keys.get("clip")?.raw !== "false" && { clip: true }),
  };
}

/** Images are the writers' to read. */
export const graphicsBackEnd = binding(() => ({
  ignored: { m: "DeclareGraphicsExtensions", "m m m m": "DeclareGraphicsRule" },
  commands: {
    graphicspath: command(
      "m",
      (reader, list) => void folders(reader).push(...list.items.map((item) => reader.expandToString(item))),
    ),
    includegraphics: command("s o o m", (reader, _star, options, _corner, { name }) => {
      const found = image(reader, name, options);
      if (found) return found;
      reader.report("unsupported", "not-typeset", `there is no file for the image ${name}`, {
        hint: "its name is shown in its place.",
      });
      return styled({ framed: true }, [code(name)]);
    }),
  },
}));
