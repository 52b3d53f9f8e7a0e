import { plainText } from "../../../document/text.js";
import type { Root } from "../../../document/tree.js";
import type { Canvas } from "../../../layout/canvas.js";
import { black } from "../../../layout/color.js";
import { colors, sizes } from "../../../layout/design.js";
import type { Job } from "../../../layout/job.js";
import type { Folio, Spot, Target } from "../../../layout/targets.js";
import { printable } from "../../../layout/text/characters.js";
import type { Look } from "../../../layout/text/look.js";
import { Bands } from "./bands.js";
import { notesGap, type Page } from "./paginate.js";

export function titleOf(tree: Root, stem: string): string {
  const { title, name, man } = tree.meta ?? {};
  if (man) return `${name ?? title ?? stem}(${man.section})`;
  const part = tree.children.find((node) => node.type === "titleBlock")?.children.find(({ role }) => role === "title");
  return (title ?? (part && plainText(part.children)) ?? name ?? stem).replace(/\s+/g, " ").trim() || stem;
}

/** Draws pages in order, each with its running head, footnotes and number. */
export class PagePainter {
  private section = "";
  private number = 0;
  private readonly bands: Bands | undefined;

  constructor(
    private readonly job: Job,
    private readonly title: string,
    private readonly spots: ReadonlyMap<Target, Spot>,
    last: Folio,
  ) {
    this.bands = job.design.author && new Bands(job, job.design.author, last);
  }

  paint(canvas: Canvas, page: Page): void {
    const { top, width, height, author } = this.job.design;
    const { evenLeft, columnGap = 0, columnRule } = author?.page ?? {};
    const left = (++this.number % 2 === 0 ? evenLeft : undefined) ?? this.job.design.left;
    if (this.bands) this.bands.paint(canvas, page, this.number, left);
    else this.paintHead(canvas, page);
    for (const { stack, x, y, isNotes } of page.parts) {
      canvas.tag = undefined;
      if (isNotes) canvas.rectangle(left + x, top + y - notesGap(this.job.design) / 4, 0.3 * width, 0.4, black);
      stack.draw(canvas, left + x, top + y);
    }
    const second = columnRule ? page.parts.find(({ x }) => x > 0) : undefined;
    canvas.tag = undefined;
    if (second) canvas.rectangle(left + width + columnGap / 2, top + second.y, columnRule!, height - second.y, black);
    if (!this.bands) canvas.afterwards.push(() => this.paintFoot(canvas));
  }

  private get quiet(): Look {
    return this.job.body.sized(sizes.small * this.job.design.em).colored(colors.quiet);
  }

  private paintFoot(canvas: Canvas): void {
    const { top, height, em, manPage } = this.job.design;
    const { meta } = this.job.stock.tree;
    const [y, number] = [top + height + 3.2 * em, String(this.number)];
    if (manPage) this.spread(canvas, this.quiet, y, meta?.man?.source ?? "", meta?.date ?? "", number);
    else this.spread(canvas, this.job.body, y, "", number, "");
  }

  private paintHead(canvas: Canvas, page: Page): void {
    const { top, em, manPage } = this.job.design;
    const { tree } = this.job.stock;
    const { quiet } = this;
    const headY = top - 2.6 * em;
    const sections = page.headings.filter(({ runningHead }) => runningHead !== undefined);
    const opener = sections[0] && this.spots.get(sections[0].target)!.y <= top + 1 ? sections[0] : undefined;
    const section = opener?.runningHead ?? (this.section || (sections[0]?.runningHead ?? ""));
    this.section = sections.at(-1)?.runningHead ?? this.section;

    canvas.tag = undefined;
    if (manPage) this.spread(canvas, quiet, headY, this.title, tree.meta?.man?.manual ?? "", this.title);
    else if (this.number > 1)
      this.spread(canvas, quiet.inShape("italic"), headY, tree.meta?.name ?? this.title, "", section);
  }

  /** Sets three texts flush left, centred and flush right, shortened where they would meet. */
  private spread(canvas: Canvas, look: Look, y: number, start: string, middle: string, end: string): void {
    const { left, width, em } = this.job.design;
    const put = (text: string, room: number, position: number): number => {
      const shown = shortened(printable(text).replace(/\s+/g, " "), look, room);
      const taken = look.widthOf(shown);
      if (shown === "") return 0;
      canvas.text(look.face.shape(shown), look.size, look.color, left + position * (width - taken), y);
      canvas.space();
      return taken;
    };
    const outer = put(start, middle || end ? 0.4 * width : width, 0);
    const inner = put(middle, width - 2 * outer - 2 * em, 0.5);
    put(end, middle ? (width - inner) / 2 - em / 2 : width - outer - 2 * em, 1);
  }
}

function shortened(text: string, look: Look, room: number): string {
  if (text.length < 200 && look.widthOf(text) <= room) return text;
  const characters = Array.from(text.slice(0, 400)).slice(0, 199);
  const width = look.widthOf(characters.join(""));
  characters.length = Math.min(
    characters.length,
    Math.max(Math.floor((characters.length * (room - look.size)) / width), 0),
  );
  return `${characters.join("").replace(/(?<=\S)\s+\S*$/, "")}…`;
}
