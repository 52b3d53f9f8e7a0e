/** A source is read by its own driver, or by one that suits it. */
import { basename } from "node:path";
import { stringTokens } from "../../../tex/tokens.js";
import type { LatexReader } from "./reader.js";

const STARTS_DOCUMENT = /^[^%\n]*\\(?:documentclass|documentstyle|begin *\{document\}|input *\{? *mdwtools)/m;
const READS_DOCUMENTATION = /^[^%\n]*\\(?:DocInput|DocInclude|DocInputAgain|mdwdoc)\b/m;
const DRIVER_WITH_CODE = /^%<\*driver>\n(?:%(?!<\/driver).*\n|\n)*[^%\n]*\\(?:input|documentclass|documentstyle)/m;
const FIRST_CODE = /^% {4}\\begin\{macrocode\}/m;

/** A `\documentclass` further down may belong to a sample that the source generates. */
function hasDriver(text: string): boolean {
  const beforeCode = text.slice(0, FIRST_CODE.exec(text)?.index);
  return (
    STARTS_DOCUMENT.test(beforeCode) ||
    DRIVER_WITH_CODE.test(text) ||
    (STARTS_DOCUMENT.test(text) && (READS_DOCUMENTATION.test(text) || text.includes("%<*driver>")))
  );
}

/** The built-in class that is most likely to know the commands in this text. */
export function classFor(text: string, isDocumentedSource: boolean): string {
  if (/\\begin\{(?:function|documentation|implementation)\}/.test(text)) return "l3doc";
  return isDocumentedSource || text.includes("\\DocInput") ? "ltxdoc" : "article";
}

/** Editions of a manual are often small files that set a switch, and then read the source with its driver. */
function inputsDriver(reader: LatexReader, text: string): boolean {
  const name = /^[^%\n]*\\input[ {]+([\w./-]+\.dtx)/m.exec(text)?.[1];
  const source = name && reader.files.mayRead(name) ? reader.files.locate(name, true) : undefined;
  return source !== undefined && hasDriver(reader.files.decode(source).text);
}

export function startReading(reader: LatexReader): void {
  const file = reader.files.decode(reader.source);
  const isDocumentedSource = /\.(dtx|fdd)$/i.test(file.path);
  if (isDocumentedSource ? hasDriver(file.text) : STARTS_DOCUMENT.test(file.text) || inputsDriver(reader, file.text))
    return reader.engine.open(file);
  const driver = `\\documentclass{#1}\\begin{document}\\${isDocumentedSource ? "DocInput" : "input"}{#2}`;
  reader.push(driver, stringTokens(classFor(file.text, isDocumentedSource)), stringTokens(basename(file.path)));
}
