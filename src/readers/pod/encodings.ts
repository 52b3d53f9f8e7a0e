import iconv from "iconv-lite";
import { asBuffer, decodeText, withoutUnicodeMarks } from "../../host/encoding.js";
import type { Host, Source } from "../../host/host.js";

/** The names that Perl's Encode has for itself. */
const PERL_NAMES: Record<string, string> = {
  "big5-eten": "big5",
  cyrillic: "iso-8859-5",
  maccentraleurroman: "maccenteuro",
  macicelandic: "maciceland",
  macromanian: "macromania",
  macukrainian: "macukraine",
  shiftjis: "shift_jis",
  sjis: "shift_jis",
  ujis: "euc-jp",
  winlatin1: "cp1252",
  winlatin2: "cp1250",
  wincyrillic: "cp1251",
};

/** The text, in the encoding that its `=encoding` names. */
export function decodePod(source: Source, host: Host): string {
  const { path, bytes } = source;
  const written = /^=encoding[ \t]+(\S+)/m.exec(asBuffer(bytes).toString("latin1"))?.[1]?.toLowerCase();
  const name =
    written && Object.hasOwn(PERL_NAMES, written) ? PERL_NAMES[written] : written?.replace(/^latin-/, "latin");
  // A byte-order mark says more than the declaration.
  if (!name || isWebEncoding(name) || withoutUnicodeMarks(bytes).length !== bytes.length || !iconv.encodingExists(name))
    return decodeText(source, host, name);
  return decodeText({ path, bytes: Buffer.from(iconv.decode(asBuffer(bytes), name)) }, host);
}

function isWebEncoding(name: string): boolean {
  // Node reads the extensions of Big5 as private characters.
  if (name.startsWith("big5")) return false;
  try {
    return /^(utf|ucs)/.test(name) || new TextDecoder(name).decode() === "";
  } catch {
    return false;
  }
}
