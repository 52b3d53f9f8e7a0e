/** The start and the end of a document. */
import { basename } from "node:path";
import { plainText } from "../../../document/text.js";
import { tokenize } from "../../../tex/tokenizer.js";
import { binding, command, environment, expansion, tex } from "../reader/binding.js";
import { reportUnclosed } from "../reader/faults.js";
import { runHook } from "../reader/hooks.js";
import { MONTHS } from "../reader/months.js";
import { isInTree } from "../reader/places.js";
import type { LatexReader } from "../reader/reader.js";
import { readVerbatimBody } from "../reader/verbatim.js";
import { beginDesign, completeDesign } from "./design/index.js";
import { currentEnvironment, openEnvironments } from "./environments.js";

function endPreamble(reader: LatexReader): void {
  reader.runTex("\\global\\@document@beguntrue");
  reader.engine.replayer?.endPreamble();
  reader.builder.endParagraph();
  beginDesign(reader);
}

/** What a preamble prints are the arguments of commands that are unknown. The hook that follows it may print. */
function dropPreambleText(reader: LatexReader): void {
  const { builder } = reader;
  builder.endParagraph();
  if (builder.depth > 0) return;
  const { blocks } = builder.frame;
  const paragraphs = blocks.filter((block) => block.type === "paragraph" && plainText([block]).trim());
  const kept = blocks.filter(({ type }) => type !== "paragraph" && type !== "verticalSpace");
  const markers = blocks.flatMap((block) =>
    block.type === "paragraph" ? block.children.filter(({ type }) => type === "change") : [],
  );
  builder.frame.blocks = markers.length > 0 ? [{ type: "paragraph", children: markers }, ...kept] : kept;
  const { file = reader.source.path, start } = paragraphs[0]?.position ?? {};
  if (!start) return;
  const message = `text before \\begin{document} is left out: ${plainText(paragraphs).trim().slice(0, 200)}`;
  reader.report("warning", "text-in-preamble", message, {}, { file, line: start.line, column: start.column });
}

function beginDocument(reader: LatexReader): void {
  if (reader.isOn("@document@begun")) return;
  reader.runTex(tex`{\makeatletter\@input{\jobname.aux}}\immediate\openout\@mainaux\jobname.aux\relax`);
  dropPreambleText(reader);
  runHook(reader, "begindocument");
  endPreamble(reader);
}

/** An `\end{document}` in a file that was only included leaves the rest of the manual unread. */
function reportEarlyEnd(reader: LatexReader): void {
  const outer = reader.engine.input.files.filter((file) => !isInTree(reader.engine, file));
  const unread = outer
    .slice(1)
    .find(
      (file) => file.file !== outer[0]!.file && /\\end *\{document\}|^% *\\(section|Finale)/m.test(file.unreadLines),
    );
  if (unread)
    reader.report(
      "unsupported",
      "stopped-early",
      `the document ends here, and the rest of ${basename(unread.file)} is not read`,
      {
        hint: "to include a whole document, load the docmute package.",
      },
    );
}

/** Closes all that is still open. */
export function endDocument(reader: LatexReader): void {
  const { engine, builder } = reader;
  const isCutOff = !engine.stopped;
  if (!isCutOff) reportEarlyEnd(reader);
  engine.stopped = false;
  engine.input.unwindTo(0);
  engine.input.takePending();
  engine.input.cell = undefined;
  if (!reader.realKernel) runHook(reader, "enddocument");
  for (const { name, place } of openEnvironments(reader).slice(-1)) {
    reader.report(
      "warning",
      "unclosed-environment",
      `\\begin{${name}} has no \\end{${name}}`,
      { hint: "it was ended with the document." },
      place,
    );
  }
  reportUnclosed(reader, 0, isCutOff ? 0 : Infinity);
  engine.endGroupsTo(0);
  builder.closeTo(0);
  reader.shipOut();
  builder.endParagraph();
  completeDesign(reader);
}

const fileContents = environment("o m", (reader, _options, name) => {
  const { lines } = readVerbatimBody(reader.engine, [currentEnvironment(reader)]);
  reader.files.write(name.name, `${lines.join("\n")}\n`);
});

export const documentStructure = binding(() => ({
  switches: "@document@begun",
  fallbacks: {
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
  commands: { "@drop@preamble@text": command("", dropPreambleText), "@end@preamble": command("", endPreamble) },
  environments: { filecontents: fileContents, "filecontents*": fileContents },
  defaults: tex`
    \stop=\enddocument
  `,
}));
