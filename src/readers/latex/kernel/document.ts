/** The start and the end of a document. */
import { plainText } from "../../../document/text.js";
import { tokenize } from "../../../tex/tokenizer.js";
import { binding, command, expansion, tex } from "../binding.js";
import { runHook } from "../hooks.js";
import { MONTHS } from "../months.js";
import type { LatexReader } from "../reader.js";
import { openEnvironments } from "./environments.js";

function beginDocument(reader: LatexReader): void {
  if (reader.isOn("@document@begun")) return;
  const { builder } = reader;
  runHook(reader, "begindocument");
  reader.runTex("\\global\\@document@beguntrue");
  builder.endParagraph();
  if (builder.depth > 0) return;
  // What a preamble prints are the arguments of commands that are unknown, and those have been reported.
  const { blocks } = builder.frame;
  const stray = plainText(blocks.filter(({ type }) => type === "paragraph")).trim();
  const kept = blocks.filter(({ type }) => type !== "paragraph" && type !== "verticalSpace");
  const markers = blocks.flatMap((block) =>
    block.type === "paragraph" ? block.children.filter(({ type }) => type === "change") : [],
  );
  builder.frame.blocks = markers.length > 0 ? [{ type: "paragraph", children: markers }, ...kept] : kept;
  if (stray)
    reader.report("warning", "text-in-preamble", `text before \\begin{document} is left out: ${stray.slice(0, 200)}`);
}

/** Closes all that is still open. */
export function endDocument(reader: LatexReader): void {
  const { engine, builder } = reader;
  engine.stopped = false;
  engine.input.unwindTo(0);
  runHook(reader, "enddocument");
  for (const { name, place } of openEnvironments(reader).slice(-1)) {
    reader.report(
      "warning",
      "unclosed-environment",
      `\\begin{${name}} has no \\end{${name}}`,
      { hint: "it was ended with the document." },
      place,
    );
  }
  engine.endGroupsTo(0);
  builder.closeTo(0);
  builder.endParagraph();
}

export const documentStructure = binding(() => ({
  switches: "@document@begun",
  commands: {
    document: command("", beginDocument),
    enddocument: command("", ({ engine }) => {
      engine.stopped = true;
    }),
    today: expansion("", (reader) => {
      const [year, month, day] = ["year", "month", "day"].map((name) =>
        reader.expandToString(tokenize(`\\the\\${name}`)),
      );
      return `${MONTHS[Number(month) - 1]} ${day}, ${year}`;
    }),
  },
  macros: tex`
    \stop=\enddocument
  `,
}));
