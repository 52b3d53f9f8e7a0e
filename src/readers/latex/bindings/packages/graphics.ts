/** Images, and the packages that draw. */
import { relative } from "node:path";
import type { Image } from "../../../../document/tree.js";
import { readArgument, readDelimited } from "../../../../tex/arguments.js";
import { other } from "../../../../tex/tokens.js";
import type { Argument } from "../../argument.js";
import { binding, command, each, perDocument, tex } from "../../binding.js";
import { showUnsupported, unsupportedEnvironment } from "../../kernel/boxes.js";
import { code, styled } from "../../nodes.js";
import type { LatexReader } from "../../reader.js";
import { nextOnLineIs, sourceOf } from "../../verbatim.js";

const ENDINGS = ["", ".png", ".jpg", ".jpeg", ".PNG", ".JPG"];
const folders = perDocument<string[]>(() => [""]);

function image(reader: LatexReader, name: string, options: Argument | undefined): Image | undefined {
  const names = folders(reader).flatMap((folder) => ENDINGS.map((ending) => folder + name + ending));
  const source = reader.files.findSource(names.filter((candidate) => /\.(png|jpe?g)$/i.test(candidate)));
  if (!source) return undefined;
  const keys = options?.keys ?? new Map<string, Argument | undefined>();
  const [width, height, scale] = [keys.get("width"), keys.get("height"), Number(keys.get("scale")?.name)];
  return {
    type: "image",
    url: relative(reader.files.directory, source.path),
    file: source.path,
    alt: keys.get("alt")?.text ?? name,
    ...(width && { width: width.width }),
    ...(height && { heightPoints: height.points }),
    ...(scale > 0 && { scale }),
  };
}

export const graphicx = binding(() => ({
  requires: ["keyval"],
  ignored: { m: "DeclareGraphicsExtensions", "m m m m": "DeclareGraphicsRule" },
  commands: {
    graphicspath: command(
      "m",
      (reader, list) => void folders(reader).push(...list.items.map((item) => reader.expandToString(item))),
    ),
    includegraphics: command("s o o m", (reader, _star, options, _corner, { name }) => {
      const found = image(reader, name, options);
      if (found) return found;
      reader.report("unsupported", "not-typeset", `there is no PNG or JPEG file for the image ${name}`, {
        hint: "its name is shown in its place.",
      });
      return styled({ framed: true }, [code(name)]);
    }),
  },
  macros: tex`
    \scalebox(m o){\mbox}
    \resizebox(s m m){\mbox}
    \rotatebox(o m){\mbox}
    \reflectbox=\mbox
    \adjustbox(m){\mbox}
    \landscape{\clearpage}
    \endlandscape{\clearpage}
    \sidewaystable=\table
    \endsidewaystable=\endtable
    \sidewaysfigure=\figure
    \endsidewaysfigure=\endfigure
    \sideways{}
    \turn#1{}
  `,
}));

export const attachments = binding(() => ({
  requires: ["hyperref"],
  ignored: { m: "attachfilesetup", "o m": "attachfile", o: "noattachfile" },
  macros: tex`
    \textattachfile(o m m){#3}
  `,
}));

export const pdfpages = binding(() => ({
  requires: ["graphicx"],
  ignored: { m: "includepdfset" },
  macros: tex`
    \includepdf(o m){\par\includegraphics{#2}\par}
  `,
}));

export const tikz = binding(() => ({
  requires: ["xcolor", "graphicx", "pgffor", "pgfkeys"],
  ignored: {
    m: "usetikzlibrary usepgflibrary usepgfplotslibrary tikzset pgfset pgfplotsset psset pgfdeclarelayer pgfsetlayers",
    "m t= o": "tikzstyle",
  },
  commands: {
    tikz: command("o", (reader, options) => {
      const { engine } = reader;
      const body = nextOnLineIs(engine, "{")
        ? `{${sourceOf(readArgument(engine))}}`
        : ` ${sourceOf(readDelimited(engine, [other(";")]))};`;
      showUnsupported(reader, "a TikZ picture", `\\tikz${options ? `[${options.raw}]` : ""}${body}`);
    }),
  },
  environments: {
    ...each("tikzpicture pgfpicture tikzcd circuitikz forest sequencediagram", (name) =>
      unsupportedEnvironment(name, "a TikZ picture"),
    ),
    ...each("pspicture pspicture*", (name) => unsupportedEnvironment(name, "a PSTricks picture")),
  },
}));
