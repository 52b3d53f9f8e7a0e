import { COLUMN, evaluate } from "./numbers.js";
import type { Page } from "./page.js";
import { linkTo } from "./runs.js";
import { TableReader } from "./table.js";

type Macro = (page: Page, args: string[]) => void;

export const STANDARD_INDENT = 7 * COLUMN;

/** Requests and macros for paging, type sizes, hyphenation and the like, which each writer decides for itself. */
const IGNORED = new RegExp(
  `^(?:${`
  ad na nh hy hw hc hla hlm hym hys hcode hpf hpfa shc ne ns rs ps vs ss cs bd fam fp ftr fspecial special fzoom sty
  ll lt ls pl pn po pc tl wh ch dt it itc em blm lsm vpt ev evc mk rt sv os lg kern tkf cflags rchar cp c2 af aln
  rnn tm tm1 tmc ab fl lf nm nn mc lc tc fc uf ul cu warn warnscale spreadwarn defcolor color gcolor fcolor device
  devicem output linetabs ecs ecr class trin trnt IX UC AT DT PU LO BT PT LINKSTYLE TAG HTML HEAD \\.+`
    .trim()
    .split(/\s+/)
    .join("|")})$`,
);

export const isIgnored = (name: string): boolean => IGNORED.test(name);

const font =
  (name: string): Macro =>
  (page, args) => {
    if (args.length > 0) return page.text(`\\f[${name}]${args.join(" ")}\\fR`);
    page.decoder.setFont(name);
    page.fontForOneLine = true;
  };

const alternating =
  (fonts: string): Macro =>
  (page, args) => {
    if (args.length > 0)
      page.text(`\\&${args.map((text, index) => `\\f${fonts.charAt(index % 2)}${text}`).join("")}\\fR`);
  };

/** Between the rows of a table, there is no paragraph to start. */
const breaking =
  (macro: Macro): Macro =>
  (page, args) =>
    page.isBetweenRows ? undefined : macro(page, args);

const heading =
  (depth: 1 | 2): Macro =>
  (page, args) => {
    page.closeAll();
    Object.assign(page, { margin: 0, prevailing: STANDARD_INDENT, compact: false });
    Object.assign(page.layout, { indent: 0, filling: true, inSynopsis: false, linesToCentre: 0 });
    page.outerMargins.length = 0;
    page.layout.heading(depth);
    if (args.length > 0) page.text(`\\&${args.join(" ")}\\fR`);
  };

function startParagraph(page: Page, indent: number): void {
  page.resetFont();
  page.layout.stopWaiting();
  page.layout.indent = indent;
  if (page.compact) page.layout.lineBreak();
  else page.layout.space();
}

function startTagged(page: Page, width: string | undefined): void {
  page.prevailing = evaluate(width ?? "", "n") ?? page.prevailing;
  page.resetFont();
  page.layout.tag(page.margin, page.margin + page.prevailing);
}

function setMargin(page: Page, margin: number, prevailing: number): void {
  Object.assign(page, { margin, prevailing });
  page.layout.indent = margin;
  page.layout.lineBreak();
}

const paragraph = breaking((page) => {
  page.prevailing = STANDARD_INDENT;
  startParagraph(page, page.margin);
});

const lineBreak = breaking((page) => page.layout.lineBreak());

const filling =
  (on: boolean): Macro =>
  (page) => {
    if (page.isBetweenRows) return;
    page.layout.filling = on;
    page.layout.lineBreak();
  };

const linkStart =
  (scheme: string): Macro =>
  (page, [address = ""]) => {
    const url = scheme + page.decoder.plain(address);
    page.link = { ...linkTo(url), url, labelled: false };
  };

const linkEnd: Macro = (page, args) => {
  const { link } = page;
  if (link && (!link.labelled || page.isBetweenRows))
    page.text(`\\&${link.url.replace(/^mailto:/, "").replaceAll("\\", "\\e")}`);
  page.link = undefined;
  if (args.length === 0) return;
  page.layout.attach();
  page.text(args.join(" "));
};

const wholeLink =
  (scheme: string): Macro =>
  (page, [address = "", label, after]) => {
    linkStart(scheme)(page, [address]);
    if (label) page.text(label);
    linkEnd(page, after ? [after] : []);
  };

const foreign =
  (what: string, end: string): Macro =>
  (page) => {
    page.foreign = { what, end, lines: [], place: page.input.place };
  };

/** The man macros, and the requests that shape text. */
export const macros: Record<string, Macro> = {
  TH(page, args) {
    // Within a table, it only marks the end of the head.
    if (!page.table) page.header ??= args.map((text) => page.decoder.plain(text).trim());
  },
  SH: heading(1),
  SS: heading(2),
  PP: paragraph,
  LP: paragraph,
  P: paragraph,
  HP: breaking((page, [width = ""]) => {
    page.prevailing = evaluate(width, "n") ?? page.prevailing;
    startParagraph(page, page.margin);
  }),
  TP: breaking((page, [width]) => startTagged(page, width)),
  TQ: breaking((page, [width]) => startTagged(page, width)),
  IP: breaking((page, [tag = "", width]) => {
    page.prevailing = evaluate(width ?? "", "n") ?? page.prevailing;
    if (!page.decoder.plain(tag).trim()) return startParagraph(page, page.margin + page.prevailing);
    startTagged(page, width);
    page.layout.line(page.decoder.decode(tag), false);
    page.resetFont();
  }),
  RS: breaking((page, [width = ""]) => {
    const { margin, prevailing } = page;
    page.outerMargins.push({ margin, prevailing });
    setMargin(page, margin + (evaluate(width, "n") ?? prevailing), STANDARD_INDENT);
  }),
  RE: breaking((page, [level = ""]) => {
    const { outerMargins } = page;
    const kept = Math.max(0, Math.min(evaluate(level) ?? Infinity, outerMargins.length) - 1);
    const [{ margin, prevailing } = page] = outerMargins.splice(kept);
    setMargin(page, margin, prevailing);
  }),
  PD(page, [distance = ""]) {
    page.compact = evaluate(distance, "v") === 0;
  },
  B: font("B"),
  I: font("I"),
  R: font("R"),
  SB: font("B"),
  SM: (page, args) => (args.length > 0 ? page.text(args.join(" ")) : undefined),
  ...Object.fromEntries(["BI", "BR", "IB", "IR", "RB", "RI"].map((fonts) => [fonts, alternating(fonts)])),
  MR: (page, [name = "", section = "", after = ""]) => page.text(`\\fB${name}\\fR(${section})${after}`),
  EX: filling(false),
  EE: filling(true),
  SY: breaking((page, [command = ""]) => {
    if (page.layout.inSynopsis) page.layout.lineBreak();
    else startParagraph(page, page.margin);
    page.layout.inSynopsis = true;
    page.text(`\\fB${command}\\fR`);
  }),
  OP: (page, [option = "", value]) => page.text(`[\\fB${option}\\fR${value ? `\\ \\fI${value}\\fR` : ""}]`),
  YS(page) {
    page.layout.inSynopsis = false;
  },
  UR: linkStart(""),
  UE: linkEnd,
  MT: linkStart("mailto:"),
  ME: linkEnd,
  URL: wholeLink(""),
  MTO: wholeLink("mailto:"),
  TS(page) {
    if (page.table) page.closeAll();
    page.table = new TableReader(page.input, page.decoder, page);
  },
  // A table's format may end with a line that looks like an empty request.
  "": (page) => page.table?.endFormat(),
  "T&": (page) => page.table?.restartFormat(),
  TE: (page) => page.closeTable(),
  EQ: foreign("an eqn equation", "EN"),
  PS: foreign("a pic picture", "PE"),

  br: lineBreak,
  brp: lineBreak,
  bp: lineBreak,
  ti: lineBreak,
  sp: breaking((page, [distance = ""]) =>
    (evaluate(distance, "v") ?? 1) > 0 ? page.layout.space() : page.layout.lineBreak(),
  ),
  nf: filling(false),
  fi: filling(true),
  ft: (page, [name = ""]) => page.decoder.setFont(name),
  in(page, [amount = ""]) {
    const { layout } = page;
    const units = evaluate(amount, "m");
    const origin = /^[+-]/.test(amount) ? layout.indent : -STANDARD_INDENT;
    const indent = units === undefined ? page.previousIndent : origin + units;
    page.previousIndent = layout.indent;
    layout.indent = indent;
    layout.lineBreak();
  },
  ce(page, [count = ""]) {
    page.layout.linesToCentre = evaluate(count) ?? 1;
  },
  rj: lineBreak,
  ta: (page, args) =>
    page.layout.setTabs(args.map((stop) => ({ relative: stop.startsWith("+"), units: evaluate(stop, "m") ?? 0 }))),
  tr: (page, [list = ""]) => page.decoder.translate(list),
  ...Object.fromEntries(
    ["char", "fchar", "schar"].map((name): [string, Macro] => [
      name,
      (page, [character = "", value = ""]) => page.decoder.defineCharacter(character, value),
    ]),
  ),
  mso(page, [file = ""]) {
    page.hasWwwMacros ||= file === "www.tmac";
  },
};
