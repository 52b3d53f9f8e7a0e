import { basename } from "node:path";
import { asBuffer } from "../../host/encoding.js";
import type { Source } from "../../host/host.js";
import type { TexProgram, Typesetting } from "../config/index.js";

const MAGIC_COMMENT = /^%\s*!\s*TeX\s+(?:TS-)?program\s*=\s*(pdflatex|xelatex|lualatex)/im;
const loads = (names: string): RegExp =>
  new RegExp(
    String.raw`^[^%\n]*\\(?:usepackage|RequirePackage|documentclass)(?:\[[^\]]*\])?\{(?:[^{}]*,)?\s*(?:${names})\s*[,}]`,
    "m",
  );
const NEEDS_XETEX = loads(String.raw`xeCJK|xltxtra|xunicode|mathspec|bidi|xepersian|ctex\w*`);
const NEEDS_UNICODE = loads(String.raw`fontspec|unicode-math|polyglossia|lua[\w-]+`);

/** The program for `--engine auto`: the one that build.lua names, else the one that the driver asks for. */
export function programFor({ path, bytes }: Source, { program, programs = {} }: Typesetting): TexProgram {
  const named = Object.hasOwn(programs, basename(path)) ? programs[basename(path)] : program;
  if (named) return named;
  const [preamble = ""] = asBuffer(bytes)
    .toString("latin1")
    .split(/\\begin\s*\{document\}(?<=^[^%\n]*)/m, 1);
  const asked = MAGIC_COMMENT.exec(preamble)?.[1]?.toLowerCase() as TexProgram | undefined;
  return asked ?? (NEEDS_XETEX.test(preamble) ? "xelatex" : NEEDS_UNICODE.test(preamble) ? "lualatex" : "pdflatex");
}
