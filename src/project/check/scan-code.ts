/** What can be seen in TeX code without running it. `load.ts` weighs this against a run. */

export interface Spot {
  line: number;
  column: number;
}

export interface Scan {
  /** The outermost brace that is never closed. */
  openBrace?: Spot;
  /** The first closing brace that has no partner. */
  extraBrace?: Spot;
  /** Outside all braces, the first conditional with no `\fi`. */
  openConditional?: Spot;
  /** Outside all braces and brackets, the lines that start with words. */
  prose: (Spot & { text: string })[];
  /** Whether braces, `%` and `\` surely keep their meaning throughout, and what was found is surely read. */
  plain: boolean;
}

const TOKEN = /\\(?:[a-zA-Z@_:]+|.)|[{}[\]%]/g;
const SPECIAL = String.raw`(?:\x60\\?[%{}\\]|\b(?:37|92|123|125)\b|"(?:25|5C|7B|7D)|\x60?\\[%{}\\]|#\d)`;
const CHANGES_SYNTAX = new RegExp(
  String.raw`\\(?:catcode|@?[mM]ake[A-Za-z]*|do|char_set_catcode\w*:\w+)\s*\{?\s*${SPECIAL}|\\catcode[^=\n]*=\s*(?:0|1|2|14)\b|` +
    String.raw`\\char_set_catcode_(?:group|escape|comment)|\\(?:MakePercent|dospecials|@sanitize|cctab_|catcodetable|url\b|href\b|verb\b)`,
);
const PRIMITIVE_TEST =
  /^\\if(x|num|dim|case|cat|odd|true|false|defined|csname|eof|[hvm]mode|void|[hv]box|inner|_\w*:\w*)?$/;
const ENDS_TEST = /^\\((\w*[_@])?fi:?|repeat)$/;
const STARTS_COMMAND = /(^|[^#{}]\})\s*(\\(else|or|unless|expandafter|relax)\s*)*$/;
/** How many of the following tokens each of these takes as names. */
const NAMES_TAKEN: Record<string, number> = {
  newif: 1,
  let: 2,
  ifx: 2,
  def: 1,
  gdef: 1,
  edef: 1,
  xdef: 1,
  ifdefined: 1,
};
const WORDS = /^\s*\p{L}[\p{L}']*[,:;]? +\S*\p{L}\S* +\S*\p{L}|^\s*\p{Lu}\p{Ll}+(?: +\p{L}+)?[.:]\s*$/u;

export function scanCode(text: string): Scan {
  const scan: Scan = { prose: [], plain: true };
  const braces: Spot[] = [];
  const conditionals: Spot[] = [];
  const switches = new Set(text.match(/(?<=\\newif\s{0,3})\\if[a-zA-Z@]+/g));
  let mayEnd: number | undefined;
  let [brackets, names] = [0, 0];
  for (const [index, whole] of text.split("\n").entries()) {
    const isOutside = braces.length === 0 && brackets === 0;
    const inLine: Spot[] = [];
    let ends = false;
    let code = whole;
    for (const { 0: token, index: at } of whole.matchAll(TOKEN)) {
      const spot = { line: index + 1, column: at + 1 };
      if (token === "%") {
        code = whole.slice(0, at);
        break;
      }
      if (token === "\\endinput" || token === "\\file_input_stop:") {
        // Within a macro, it may be what ends the file.
        if (braces.length > 0 || names > 0) mayEnd ??= index + 1;
        else ends ||= conditionals.length + inLine.length === 0;
      }
      if (token === "{") braces.push(spot);
      else if (token === "}" && !braces.pop()) scan.extraBrace ??= spot;
      if (braces.length > 0 || token === "}") names = 0;
      else if (token === "[" || token === "]") brackets = token === "[" ? 1 : 0;
      else if (names > 0 && !ENDS_TEST.test(token)) names--;
      else {
        names = NAMES_TAKEN[token.slice(1)] ?? 0;
        // Other names that start with "if" may be anything, and so may one that follows a command.
        const isTest = PRIMITIVE_TEST.test(token) || switches.has(token) || /^\\if@[a-z]+$/.test(token);
        if (ENDS_TEST.test(token)) (inLine.length > 0 ? inLine : conditionals).pop();
        else if (isTest) (STARTS_COMMAND.test(whole.slice(0, at)) ? conditionals : inLine).push(spot);
        if (token === "\\iffalse" || token === "\\if_false:" || token === "\\begin") scan.plain = false;
      }
    }
    if (CHANGES_SYNTAX.test(code)) scan.plain = false;
    if (isOutside && WORDS.test(code)) scan.prose.push({ line: index + 1, column: 1, text: code.trim() });
    if (ends) break;
  }
  const [openBrace, openConditional] = [braces[0], conditionals[0]];
  const isRead = [scan.extraBrace, openBrace, openConditional].every(
    (spot) => !spot || spot.line <= (mayEnd ?? Infinity),
  );
  return { ...scan, openBrace, openConditional, plain: scan.plain && isRead };
}
