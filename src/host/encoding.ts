import { isUtf8 } from "node:buffer";
import { InputError, startOf, type Diagnostic, type Place } from "./diagnostics.js";
import type { Host, Source } from "./host.js";

// Node 20's decoder for windows-1252 reads this range as control characters.
const WINDOWS_1252_HIGH = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** The bytes without a byte-order mark, and with UTF-16 turned into UTF-8. Other bytes stay. */
export function withoutUnicodeMarks(bytes: Uint8Array): Buffer {
  const { 0: first, 1: second, 2: third, 3: fourth } = bytes;
  if (first === 0xef && second === 0xbb && third === 0xbf) return asBuffer(bytes).subarray(3);
  const littleEndian = (first === 0xff && second === 0xfe) || (!!first && second === 0 && !!third && fourth === 0);
  const bigEndian = (first === 0xfe && second === 0xff) || (first === 0 && !!second && third === 0 && !!fourth);
  if (!littleEndian && !bigEndian) return asBuffer(bytes);
  return Buffer.from(new TextDecoder(littleEndian ? "utf-16le" : "utf-16be").decode(bytes));
}

/**
 * A source's text, with `\n` for every kind of line end.
 * `declared` is the WHATWG label of the encoding that the document names for itself.
 */
export function decodeText(source: Source, host: Host, declared?: string): string {
  const bytes = withoutUnicodeMarks(source.bytes);
  if (bytes.subarray(0, 1024).includes(0)) {
    throw new InputError("binary-file", "this is a binary file, not text", startOf(source.path));
  }
  const marked = bytes.length !== source.bytes.length;
  const legacy = declared && !marked && !/^utf-?(8|16)/i.test(declared) ? declared : undefined;
  let text: string;
  if (legacy) {
    text = decodeLegacy(bytes, legacy, source.path);
  } else if (isUtf8(bytes)) {
    text = bytes.toString("utf8");
  } else {
    host.diagnostics.add(invalidUtf8(bytes, source.path));
    text = decodeWindows1252(bytes);
  }
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

export function invalidUtf8(bytes: Buffer, file: string): Diagnostic {
  const hint = "the file was read as Windows-1252. Save it as UTF-8, or declare its encoding.";
  return {
    severity: "warning",
    id: "invalid-utf8",
    message: "this is not valid UTF-8",
    place: firstInvalid(bytes, file),
    hint,
  };
}

function decodeLegacy(bytes: Buffer, label: string, path: string): string {
  try {
    const decoder = new TextDecoder(label);
    return decoder.encoding === "windows-1252" ? decodeWindows1252(bytes) : decoder.decode(bytes);
  } catch {
    throw new InputError("unknown-encoding", `the encoding ${label} is unknown`, startOf(path), {
      hint: "save the file as UTF-8, and declare that.",
    });
  }
}

function decodeWindows1252(bytes: Buffer): string {
  return bytes
    .toString("latin1")
    .replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252_HIGH.charAt(char.charCodeAt(0) - 0x80));
}

function firstInvalid(bytes: Buffer, file: string): Place {
  const text = bytes.toString("utf8");
  const lines = text.slice(0, text.indexOf("\ufffd")).split(/\r\n?|\n/);
  return { file, line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}
