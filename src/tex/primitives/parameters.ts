/** TeX's parameters. Most only steer typesetting: they keep their values and have no effect. */
import { POINT } from "../display.js";
import type { Engine } from "../engine.js";
import {
  rigid,
  variable,
  type Meaning,
  type ValueType,
  type ValueTypes,
  type Variable,
  type VariableOf,
} from "../meaning.js";
import type { Cell } from "../scopes.js";
import { hasWord, words } from "../words.js";

const INTEGERS = `pretolerance tolerance linepenalty hyphenpenalty exhyphenpenalty clubpenalty widowpenalty
  displaywidowpenalty brokenpenalty binoppenalty relpenalty predisplaypenalty postdisplaypenalty interlinepenalty
  doublehyphendemerits finalhyphendemerits adjdemerits delimiterfactor looseness showboxbreadth showboxdepth hbadness
  vbadness pausing tracingonline tracingmacros tracingstats tracingparagraphs tracingpages tracingoutput tracinglostchars
  tracingcommands tracingrestores tracingassigns tracinggroups tracingifs tracingscantokens tracingnesting uchyph
  outputpenalty maxdeadcycles hangafter floatingpenalty fam defaulthyphenchar defaultskewchar language
  lefthyphenmin righthyphenmin holdinginserts errorcontextlines spacefactor prevgraf deadcycles insertpenalties
  interactionmode lastlinefit savingvdiscards savinghyphcodes badness mag TeXXeTstate pdfcompresslevel
  pdfobjcompresslevel pdfminorversion pdfmajorversion pdfadjustspacing pdfprotrudechars pdfgentounicode pdfdraftmode
  pdfsuppresswarningpagegroup pdfinclusioncopyfonts pdfdecimaldigits pdfpkresolution synctex predisplaydirection showstream
  tracingstacklevels partokencontext pdfgamma pdfimageapplygamma pdfimagegamma pdfimagehicolor pdfimageresolution
  pdfinclusionerrorlevel pdfpagebox pdfsuppressptexinfo pdftracingfonts pdfuniqueresname pdfadjustinterwordglue pdfappendkern
  pdfprependkern pdfforcepagebox pdfinfoomitdate pdfmovechars pdfomitcharset pdfoptionalwaysusepdfpagebox
  pdfoptionpdfinclusionerrorlevel pdfoptionpdfminorversion pdfsuppresswarningdupdest pdfsuppresswarningdupmap pdfretval
  pdflastannot pdflastlink pdflastxpos pdflastypos pdflastximagecolordepth pdflastximagepages pdflastobj pdflastxform
  pdflastximage pdfelapsedtime`;

const DIMENSIONS = `parindent mathsurround lineskiplimit hsize vsize maxdepth splitmaxdepth boxmaxdepth hfuzz vfuzz
  delimitershortfall nulldelimiterspace scriptspace predisplaysize displaywidth displayindent overfullrule hangindent
  hoffset voffset emergencystretch prevdepth pagegoal pagetotal pagestretch pageshrink pagedepth pagefilstretch
  pdfpagewidth pdfpageheight pdfhorigin pdfvorigin pdflinkmargin pagefillstretch pagefilllstretch pdfdestmargin pdfthreadmargin
  pdfeachlinedepth pdfeachlineheight pdffirstlineheight pdflastlinedepth pdfignoreddimen pdfpxdimen`;

const GLUES = `lineskip baselineskip parskip abovedisplayskip belowdisplayskip abovedisplayshortskip belowdisplayshortskip
  leftskip rightskip topskip splittopskip tabskip spaceskip xspaceskip parfillskip`;

const MATH_GLUES = "thinmuskip medmuskip thickmuskip";

const TOKEN_LISTS = `output everypar everymath everydisplay everyhbox everyvbox everyjob everycr errhelp pdfpageattr
  pdfpagesattr pdfpageresources pdfpkmode`;

const INITIAL: Record<string, number> = {
  mag: 1000,
  spacefactor: 1000,
  tolerance: 200,
  hsize: 345 * POINT,
  vsize: 550 * POINT,
  parindent: 15 * POINT,
  baselineskip: 12 * POINT,
  pagegoal: 550 * POINT,
  hangafter: 1,
  maxdeadcycles: 25,
  pdfmajorversion: 1,
  pdfminorversion: 5,
  pdfpxdimen: 65_782,
};

export const CLOCK: Record<string, (now: Date) => number> = {
  year: (now) => now.getUTCFullYear(),
  month: (now) => now.getUTCMonth() + 1,
  day: (now) => now.getUTCDate(),
  time: (now) => now.getUTCHours() * 60 + now.getUTCMinutes(),
};

let idleNames: Set<string> | undefined;

/** One of the many parameters that have no effect. A job uses few, so they are defined on first use. */
export function idleParameter(name: string): Variable | undefined {
  if (!(idleNames ??= new Set(words([INTEGERS, DIMENSIONS, GLUES, MATH_GLUES, TOKEN_LISTS].join(" ")))).has(name))
    return undefined;
  const parameter = <Type extends ValueType>(type: Type, initial: ValueTypes[Type], mu = false): VariableOf<Type> =>
    variable(name, type, ({ state }) => state.cell(name, initial), { mu, pure: true });
  if (hasWord(INTEGERS, name)) return parameter("integer", INITIAL[name] ?? 0);
  if (hasWord(DIMENSIONS, name)) return parameter("dimension", INITIAL[name] ?? 0);
  if (hasWord(GLUES, name)) return parameter("glue", rigid(INITIAL[name] ?? 0));
  if (hasWord(MATH_GLUES, name)) return parameter("glue", rigid(0), true);
  return hasWord(TOKEN_LISTS, name) ? parameter("tokens", []) : undefined;
}

export const parameterPrimitives: Variable[] = [
  ...Object.entries(CLOCK).map(([name, read]) =>
    variable(name, "integer", ({ state, host }) => state.cell(name, read(host.now))),
  ),
  variable("pdfoutput", "integer", ({ state }) => state.cell("pdfoutput", 1)),
  variable("globaldefs", "integer", ({ state }) => state.globalDefs),
  variable("endlinechar", "integer", ({ state }) => state.endLineChar),
  variable("escapechar", "integer", ({ state }) => state.escapeChar),
  variable("newlinechar", "integer", ({ state }) => state.newLineChar),
  variable("everyeof", "tokens", ({ state }) => state.everyEof),
];

/** The primitive of this name, whatever the name means now. */
export function primitiveNamed(engine: Engine, name: string): Meaning | undefined {
  return engine.primitives.get(name) ?? idleParameter(name);
}

const parameterCells = new WeakMap<Engine, Map<string, Cell<unknown>>>();

/** The value of one of TeX's parameters, whatever its name means now. */
export function parameterCell<Type extends ValueType>(
  engine: Engine,
  name: string,
  type: Type,
): Cell<ValueTypes[Type]> {
  let cells = parameterCells.get(engine);
  if (!cells) parameterCells.set(engine, (cells = new Map()));
  if (!cells.has(name)) {
    const parameter = idleParameter(name);
    if (parameter?.type !== type) throw new TypeError(`${name} is no parameter of the type ${type}`);
    cells.set(name, parameter.locate(engine));
  }
  return cells.get(name) as Cell<ValueTypes[Type]>;
}
