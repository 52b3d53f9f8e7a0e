import { extname, relative } from "node:path";
import type { Image } from "../../../document/tree.js";
import { tokenize } from "../../../tex/tokenizer.js";
import { other } from "../../../tex/tokens.js";
import { Argument } from "../reader/argument.js";
import { binding, command, perDocument, tex } from "../reader/binding.js";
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

/** Whether the keys ask for more than an image of the tree can say, so that the real package has to build a box. */
function reshapes(options: Argument | undefined): boolean {
  const keys = options?.pairs.map(([key]) => key) ?? [];
  const isStretched = keys.includes("width") && keys.includes("height") && !keys.includes("keepaspectratio");
  const afterTurning = keys.includes("angle") ? keys.slice(keys.indexOf("angle")) : [];
  return (
    isStretched ||
    afterTurning.some((key) => key === "width" || key === "height") ||
    keys.some((key) => /^(viewport|bb|totalheight|origin)$/.test(key))
  );
}

/** Images are the writers' to read. */
export const graphicsBackEnd = binding(() => ({
  ignored: { m: "DeclareGraphicsExtensions", "m m m m": "DeclareGraphicsRule" },
  commands: {
    graphicspath: command("m", (reader, list) => {
      folders(reader).push(...list.items.map((item) => reader.expandToString(item)));
      reader.setMacro("Ginput@path", list.tokens);
    }),
    includegraphics: command("s o o m", (reader, star, options, corner, path) => {
      const { name } = path;
      const isReshaped = reshapes(options) || corner !== undefined;
      const found = image(reader, name, options);
      if (found && isReshaped && reader.isDefined("Gread@pdftex") && !/\.(svg|eps)$/i.test(found.url)) {
        const given = [options, corner].flatMap((each) => (each ? [other("["), ...each.tokens, other("]")] : []));
        return reader.push(tex`\real@includegraphics${star ? "*" : ""}#1{#2}`, given, path.tokens);
      }
      if (found && isReshaped) reader.approximated("the shape of this image");
      if (found) return found;
      reader.report("unsupported", "not-typeset", `there is no file for the image ${name}`, {
        hint: "its name is shown in its place.",
      });
      return styled({ framed: true }, [code(name)]);
    }),
  },
}));
