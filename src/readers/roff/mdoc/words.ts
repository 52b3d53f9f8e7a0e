import type { Page } from "../page.js";
import { ROMAN, type Link, type Run } from "../runs.js";

/** Gathers the words of a macro's line, and decides the spaces between them. Fonts have roff's names. */
export class Words {
  /** Set by `.Bf`. */
  baseFont = "R";
  /** Switched by `.Sm`. */
  spacing = true;
  /** Whether the next word follows without a space. */
  private glued = false;
  /** Set by `.Ns`, until the next word. */
  sticks = false;
  private joinsLastLine = false;
  private runs: Run[] = [];

  constructor(private readonly page: Page) {}

  /** `text` may have escapes. */
  add(text: string, font = this.baseFont, link?: Link): void {
    const { decoder } = this.page;
    decoder.setFont(font);
    const runs = decoder.decode(text);
    const [last, first] = [this.runs.at(-1), runs[0]];
    if (!last) this.joinsLastLine = this.glued;
    else if (!this.glued) {
      const isAlike = first && last.font.bold === first.font.bold && last.font.italic === first.font.italic;
      const spaceFont = isAlike && last.font.mono === first.font.mono ? first.font : ROMAN;
      this.runs.push({ text: " ", font: spaceFont, link: last.link === link ? link : undefined });
    }
    // A word that prints nothing, such as `\&`, still takes its spaces.
    for (const run of first ? runs : [{ text: "", font: ROMAN }]) this.runs.push({ ...run, link });
    this.sticks = false;
    this.glued = !this.spacing || decoder.continued;
    decoder.setFont(this.baseFont);
  }

  glue(): void {
    this.glued = true;
  }

  unglue(): void {
    this.glued = false;
  }

  opening(text: string, font?: string): void {
    this.add(text, font);
    this.glue();
  }

  closing(text: string, font?: string): void {
    this.glue();
    this.add(text, font);
  }

  /** Readies the layout for a line of plain text. */
  beforeText(): void {
    if (this.glued && this.spacing && this.page.layout.filling) this.page.layout.attach();
    this.glued = false;
  }

  flush(): void {
    const { layout } = this.page;
    if (this.runs.length === 0) return;
    if (this.joinsLastLine && layout.filling) layout.attach();
    layout.line(this.runs, false);
    this.runs = [];
  }
}
