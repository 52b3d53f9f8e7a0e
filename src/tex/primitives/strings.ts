/** pdfTeX's functions on strings and files. */
import { readExpandedText } from "../arguments.js";
import { bytesOf, fileBytesOf } from "../client.js";
import { showTokens } from "../display.js";
import type { Engine } from "../engine.js";
import { expandable, type Expandable } from "../meaning.js";
import { scanInteger, scanKeyword } from "../numbers.js";
import { controlSequence, nameOf } from "../tokens.js";
import { textual } from "./expansion.js";
import { primitiveNamed } from "./parameters.js";

function readString(engine: Engine): string {
  return showTokens(engine, readExpandedText(engine));
}

function readFileName(engine: Engine): string {
  engine.spend(200);
  return readString(engine).replaceAll('"', "");
}

function readFile(engine: Engine): Uint8Array | undefined {
  return fileBytesOf(engine.client, readFileName(engine));
}

function hex(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString("hex").toUpperCase();
}

function escaping(name: string, special: RegExp, escape: (character: string, code: number) => string): Expandable {
  return textual(name, (engine) =>
    bytesOf(readString(engine))
      .toString("latin1")
      .replace(special, (character) => escape(character, character.charCodeAt(0))),
  );
}

function timeStamp({ host }: Engine): string {
  return `D:${host.now.toISOString().replace(/\D/g, "").slice(0, 14)}Z`;
}

const POSIX_CLASSES: Record<string, string> = {
  alpha: "A-Za-z",
  digit: "0-9",
  alnum: "A-Za-z0-9",
  upper: "A-Z",
  lower: "a-z",
  space: "\\s",
  xdigit: "0-9A-Fa-f",
};
const MATCH_MILLISECONDS = 1000;
const lastMatches = new WeakMap<Engine, string[]>();

function match(engine: Engine): string {
  const flags = scanKeyword(engine, "icase") ? "dsi" : "ds";
  const count = scanKeyword(engine, "subcount") ? scanInteger(engine) : 10;
  const pattern = readString(engine).replace(/\[:(\w+):\]/g, (all, name: string) => POSIX_CLASSES[name] ?? all);
  const text = readString(engine);
  engine.spend(5000);
  lastMatches.delete(engine);
  try {
    // A pattern can backtrack without end, and only a context of its own can be stopped.
    const found = process
      .getBuiltinModule("node:vm")
      .runInNewContext(
        "pattern.exec(text)",
        { pattern: new RegExp(pattern, flags), text },
        { timeout: MATCH_MILLISECONDS },
      ) as RegExpExecArray | null;
    if (found)
      lastMatches.set(
        engine,
        Array.from(found.slice(0, count), (part, index) => `${found.indices![index]?.[0] ?? -1}->${part ?? ""}`),
      );
    return found ? "1" : "0";
  } catch (error) {
    return error instanceof SyntaxError ? "-1" : engine.overflow("expansionSteps");
  }
}

export const stringPrimitives = [
  textual("pdfescapehex", (engine) => hex(bytesOf(readString(engine)))),
  textual("pdfunescapehex", (engine) => {
    const digits = readString(engine).replace(/[^\da-f]/gi, "");
    return Buffer.from(digits.length % 2 ? `${digits}0` : digits, "hex").toString("latin1");
  }),
  escaping(
    "pdfescapestring",
    /[^!-~]|[()\\]/g,
    (character, code) => `\\${code > 32 && code < 127 ? character : code.toString(8).padStart(3, "0")}`,
  ),
  escaping("pdfescapename", /[^!-~]|[#%()/<>[\]{}]/g, (_, code) => (code === 0 ? "" : `#${hex(Uint8Array.of(code))}`)),
  textual("pdfmdfivesum", (engine) => {
    const bytes = scanKeyword(engine, "file") ? readFile(engine) : bytesOf(readString(engine));
    engine.spend((bytes?.length ?? 0) >> 4);
    return bytes ? hex(process.getBuiltinModule("node:crypto").createHash("md5").update(bytes).digest()) : "";
  }),
  textual("pdffilesize", (engine) => String(engine.ask("fileSize", readFileName(engine)) ?? "")),
  textual("pdffiledump", (engine) => {
    const offset = scanKeyword(engine, "offset") ? scanInteger(engine) : 0;
    const length = scanKeyword(engine, "length") ? scanInteger(engine) : 0;
    return hex(readFile(engine)?.subarray(offset, offset + length) ?? new Uint8Array());
  }),
  // A result must not depend on when a file was checked out, so every file has the job's time.
  textual("pdffilemoddate", (engine) => (readFile(engine) ? timeStamp(engine) : "")),
  textual("pdfcreationdate", timeStamp),
  textual("pdfmatch", match),
  textual("pdflastmatch", (engine) => {
    const index = scanInteger(engine);
    return lastMatches.get(engine)?.[index] ?? "-1->";
  }),
  textual("pdftexbanner", () => "This is pdfTeX, Version 3.141592653-2.6-1.40.24 (dtxkit)"),
  expandable("pdfprimitive", (engine) => {
    const name = nameOf(engine.input.next());
    const meaning = primitiveNamed(engine, name);
    if (!meaning) return [];
    const token = controlSequence(`primitive ${name}`);
    engine.define(token, meaning, true);
    return [token];
  }),
];
