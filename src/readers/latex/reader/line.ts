import type { Position } from "unist";
import type { InlineCode, Phrasing, Text } from "../../../document/tree.js";
import { inLine, type Piece } from "./boxes/pieces.js";
import { listFor, type Font } from "./font.js";
import { isMarker } from "./nodes.js";

const LIGATURES: Record<string, string> = {
  "-": "-",
  "--": "–",
  "---": "—",
  "`": "‘",
  "``": "“",
  "'": "’",
  "''": "”",
  "!`": "¡",
  "?`": "¿",
};
const LIGATURE = /---?|``?|''?|[!?]`/g;
const MAY_LIGATE = /[-`']/;
const LIGATURE_START = /(?:-{1,2}|[`'!?])$/;

/** The phrasing of a paragraph as it grows: runs of text by font, with TeX's ligatures and single spaces. */
export class Line {
  readonly nodes: Phrasing[] = [];
  /** Whether it holds anything that prints. */
  started = false;
  private afterSpace: boolean;
  private run: { value: string } | undefined;
  private runFont: Font | undefined;
  /** The last characters as typed, while more of a ligature may follow. */
  private ligatureStart = "";
  private readonly here: () => Position;

  constructor(here: () => Position, keepsLeadingSpace: boolean) {
    this.here = here;
    this.afterSpace = !keepsLeadingSpace;
  }

  /** Adds text as it is typed in a source. */
  type(typed: string, font: Font): void {
    if (font.style.family === "mono") return this.print(typed, font);
    const start = font === this.runFont ? this.ligatureStart : "";
    const last = typed.charCodeAt(typed.length - 1);
    if (!MAY_LIGATE.test(typed) && last !== 33 && last !== 63) return this.print(typed, font);
    if (start && this.run) this.run.value = this.run.value.slice(0, -1);
    const whole = start + typed;
    this.print(
      whole.replace(LIGATURE, (match) => LIGATURES[match]!),
      font,
    );
    const complete = /(?:---|``|''|[!?]`)$/.test(whole);
    this.ligatureStart = complete ? "" : (LIGATURE_START.exec(whole.slice(-2))?.[0] ?? "");
  }

  /** Adds text exactly as it is. */
  print(value: string, font: Font): void {
    if (value === "") return;
    if (this.run && font === this.runFont) {
      this.run.value += value;
    } else {
      const node: Text | InlineCode = {
        type: font.style.family === "mono" ? "inlineCode" : "text",
        value,
        position: this.here(),
      };
      listFor(this.nodes, font).push(node);
      this.run = node;
      this.runFont = font;
    }
    this.started = true;
    this.afterSpace = value.charCodeAt(value.length - 1) === 32;
    this.ligatureStart = "";
  }

  space(font: Font): void {
    if (!this.afterSpace) this.print(" ", font);
  }

  breakLigature(): void {
    this.ligatureStart = "";
  }

  /** Adds a node; in `font` if one is given. */
  add(node: Phrasing, font?: Font): void {
    const marker = isMarker(node);
    if (node.type === "break") this.trimEnd();
    node.position ??= this.here();
    this.run = undefined;
    this.ligatureStart = "";
    const needsFamily =
      font?.style.family === "mono" && (node.type === "link" || (node.type === "reference" && !node.optional));
    const list = font && !marker && node.type !== "break" ? listFor(this.nodes, font) : this.nodes;
    list.push(needsFamily ? { type: "styled", style: { family: "mono" }, children: [node] } : node);
    if (marker) return;
    this.started = true;
    this.afterSpace = node.type === "break";
  }

  addPiece(piece: Piece): void {
    this.nodes.push(inLine(piece));
    this.detach();
    this.started = true;
    this.afterSpace &&= piece.kind === "special" || piece.kind === "penalty";
  }

  /** Adds what a box held. */
  addAll(nodes: Phrasing[]): void {
    for (const node of nodes) this.nodes.push(node);
    this.detach();
    if (nodes.length > 0) this.afterSpace = false;
  }

  get endsInSpace(): boolean {
    return this.afterSpace && this.run !== undefined;
  }

  /** To be called when the last nodes have been changed from outside. */
  detach(): void {
    this.run = undefined;
    this.ligatureStart = "";
  }

  /** Takes away a space at the end. */
  trimEnd(): void {
    if (!this.started || !trimLast(this.nodes)) return;
    this.afterSpace = false;
    this.run = undefined;
  }
}

function trimLast(nodes: Phrasing[]): boolean {
  const index = nodes.findLastIndex((node) => !isMarker(node));
  const last = nodes[index];
  if (last?.type === "text" || last?.type === "inlineCode") {
    if (!last.value.endsWith(" ")) return false;
    last.value = last.value.slice(0, -1);
    if (last.value === "") nodes.splice(index, 1);
    return true;
  }
  if (last?.type !== "styled" && last?.type !== "strong" && last?.type !== "emphasis") return false;
  const trimmed = trimLast(last.children);
  if (last.children.length === 0) nodes.splice(index, 1);
  return trimmed;
}
