/**
 * The author's design. Real classes and packages run, and this reads the state that they leave. A document that leaves
 * a stock class as it is asks for no design, and so does not start the real kernel for one.
 */
import type { AuthorDesign, FloatRules, PageFrame } from "../../../../document/design.js";
import { startOf } from "../../../../host/diagnostics.js";
import { perDocument, words } from "../../reader/binding.js";
import { counterValue } from "../../reader/counters.js";
import { WAYS_OUT } from "../../reader/packages.js";
import type { LatexReader } from "../../reader/reader.js";
import { sourceOf } from "../../reader/verbatim.js";
import { captionDesign, headingDesigns, titleDesign } from "./elements.js";
import { linkColors } from "./links.js";
import { classLists, listDesign } from "./lists.js";
import { pageStyles } from "./page-styles.js";
import { pageFrameOf } from "./page.js";
import { after, expanded, lengthOf, realCommand } from "./probe.js";
import { adoptClassSizes, classSizes, hasDesign } from "./sizes.js";
import { adoptTypefaces, reportMissingFont } from "./typefaces.js";

const GENERAL_CLASSES = /^(article|report|book|minimal)\.cls$/;
const DOCUMENTATION_CLASSES = /^(ltxdoc|l3doc|amsdtx|amsldoc|source2edoc|l3in2edoc)\.cls$/;
const DESIGN_OPTIONS = /^(1[12]pt|two(column|side)|landscape|(a5|b5|legal|executive)paper)$/;
const PAPER_OPTIONS = /^(a4|letter)paper$/;

/** These choose typefaces. Some have commands too, which the real file gives. */
export const FONT_PACKAGES = `mathpazo mathptmx charter utopia fourier libertine libertinus newtxtext newpxtext txfonts pxfonts
  kpfonts inconsolata zi4 bera sourcecodepro sourcesanspro sourceserifpro ebgaramond XCharter erewhon cochineal FiraSans FiraMono
  roboto mathdesign arev cmbright times palatino helvet courier bookman newcent avant beramono berasans beraserif luximono
  tgpagella tgtermes tgheros tgcursor tgschola tgbonum DejaVuSansMono dejavu`;
/** The built-in fonts are another edition of the first few. The others change the page. */
export const DESIGN_PACKAGES = "lmodern mlmodern cfr-lm ae parskip a4 a4wide fullpage";
const BOUND_DESIGN_PACKAGES = "geometry typearea fancyhdr scrlayer-scrpage titlesec sectsty setspace";

const LENGTHS = "textwidth textheight oddsidemargin topmargin paperwidth hoffset voffset parindent parskip";
const MACROS = "rmdefault sfdefault ttdefault familydefault baselinestretch @oddhead @oddfoot";

const state = perDocument(() => ({
  isAsked: false,
  /** The settings as the class left them. */
  stock: undefined as string | undefined,
  /** The packages that the class loaded. */
  ofClass: new Set<string>(),
  page: undefined as PageFrame | undefined,
}));

function settingsOf(reader: LatexReader): string {
  const macros = words(MACROS).map((name) => sourceOf(reader.macroBody(name)));
  return [...words(LENGTHS).map((name) => lengthOf(reader, name)), ...macros].join("\n");
}

/** For a command that only the real kernel can carry out, such as `\linespread`. */
export function askForDesign(reader: LatexReader): void {
  state(reader).isAsked = true;
}

function loadedByAuthor(reader: LatexReader, names: string): string[] {
  return words(names).filter(
    (name) => reader.packages.loaded.has(`${name}.sty`) && !state(reader).ofClass.has(`${name}.sty`),
  );
}

function asksForDesign(reader: LatexReader): boolean {
  const { isAsked, stock } = state(reader);
  if (reader.options.design) return reader.options.design === "author";
  const packages = loadedByAuthor(reader, `${FONT_PACKAGES} ${DESIGN_PACKAGES} ${BOUND_DESIGN_PACKAGES}`);
  return isAsked || packages.length > 0 || (stock !== undefined && stock !== settingsOf(reader));
}

function classOf({ packages }: LatexReader): string {
  return [...packages.loaded.keys()].find((file) => file.endsWith(".cls")) ?? "";
}

/** A stock class's paper is letter, and these packages pass it on to the PDF. dtxkit's design then has it too. */
function passesLetterPaper(reader: LatexReader): boolean {
  const { packages, host } = reader;
  const passes = words("hyperref graphics graphicx color xcolor").some((name) => packages.loaded.has(`${name}.sty`));
  return passes && GENERAL_CLASSES.test(classOf(reader)) && host.inTrees("article.cls") !== undefined;
}

export function afterClass(reader: LatexReader): void {
  const { loaded, classOptions = [] } = reader.packages;
  if (reader.options.design === "dtxkit") return;
  const name = classOf(reader);
  const isGeneral = GENERAL_CLASSES.test(name);
  const isDesign = (option: string): boolean =>
    DESIGN_OPTIONS.test(option) || (isGeneral && PAPER_OPTIONS.test(option));
  if ((!isGeneral && !DOCUMENTATION_CLASSES.test(name)) || classOptions.some(isDesign)) askForDesign(reader);
  Object.assign(state(reader), { stock: settingsOf(reader), ofClass: new Set(loaded.keys()) });
  if (!asksForDesign(reader)) return;
  reader.preferRealKernel();
  if (reader.realKernel) adoptClassSizes(reader);
}

/** Boxes are measured in the author's fonts, so those are settled before the text starts. */
export function beginDesign(reader: LatexReader): void {
  if (reader.realKernel) state(reader).page = pageFrameOf(reader);
  if (passesLetterPaper(reader)) reader.meta.paper ??= "letter";
  if (!asksForDesign(reader)) return;
  reader.preferRealKernel();
  if (reader.realKernel) adoptClassSizes(reader);
  else for (const name of loadedByAuthor(reader, FONT_PACKAGES)) reportMissingFont(reader, `the fonts of ${name}`);
  adoptTypefaces(reader);
}

function floatRules(reader: LatexReader): FloatRules {
  const share = (name: string): number => Math.max(Number(expanded(reader, `${name}fraction`)) || 0, 0);
  return {
    topCount: counterValue(reader, "topnumber"),
    bottomCount: counterValue(reader, "bottomnumber"),
    totalCount: counterValue(reader, "totalnumber"),
    topShare: share("top"),
    bottomShare: share("bottom"),
    textShare: share("text"),
    pageShare: share("floatpage"),
  };
}

/** Authors set much of the rest after `\begin{document}`, so it is read at the end. */
export function completeDesign(reader: LatexReader): void {
  const { meta, builder } = reader;
  const { page } = state(reader);
  if (!asksForDesign(reader)) return;
  reader.preferRealKernel();
  if (page && !hasDesign(reader)) reader.quietly(() => beginDesign(reader));
  const normalSize = realCommand(reader, "normalsize");
  if (!page || !normalSize || !hasDesign(reader)) {
    const message = "the PDF has dtxkit's design, since the author's needs the real class and packages";
    return reader.report("note", "design-set-aside", message, { hint: WAYS_OUT }, startOf(reader.source.path));
  }
  const spread = Number(expanded(reader, "baselinestretch"));
  const hasTitle = builder.frame.blocks.slice(0, 5).some(({ type }) => type === "titleBlock");
  meta.design = {
    page,
    sizes: [...classSizes(reader).values()],
    lineSpread: spread >= 0.1 && spread <= 10 ? spread : 1,
    paragraphIndent: lengthOf(reader, "parindent"),
    paragraphSkip: lengthOf(reader, "parskip"),
    displaySkip: after(reader, [normalSize], () => lengthOf(reader, "abovedisplayskip")) ?? 0,
    blockSkip: listDesign(reader).around,
    lists: classLists(reader),
    headings: headingDesigns(reader),
    title: titleDesign(reader),
    titleDrop: lengthOf(reader, "droptitle"),
    titlePage: reader.isOn("@titlepage"),
    opensRight: reader.isOn("@openright") && page.evenLeft !== undefined,
    flushBottom: reader.macroBody("@textbottom").length === 0,
    caption: captionDesign(reader),
    links: linkColors(reader),
    floats: floatRules(reader),
    ...pageStyles(reader, hasTitle),
  } satisfies AuthorDesign;
}
