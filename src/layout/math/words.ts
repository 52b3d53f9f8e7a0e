import { colorOf } from "../color.js";
import type { Look } from "../text/look.js";
import { MathBox } from "./box.js";
import { unknownCommandColor } from "./formulas.js";
import { textBox } from "./glyphs.js";
import { layOut } from "./layout.js";
import type { MathNode } from "./nodes.js";
import type { Style } from "./style.js";
import { characterOf } from "./symbols.js";

export function lookFor(command: string | undefined, look: Look): Look {
  switch (command) {
    case "\\textrm":
      return look.inFont("serif");
    case "\\textsf":
      return look.inFont("sans");
    case "\\texttt":
      return look.mono;
    case "\\textbf":
      return look.emboldened();
    case "\\textsc":
      return look.inShape("smallCaps");
    case "\\textup":
      return look.inShape("upright");
    case "\\textnormal":
      return look.inFont("serif", false, "upright");
    case "\\textit":
    case "\\emph":
      return look.inShape("italic");
    default:
      return look;
  }
}

const textLigatures: Record<string, string> = { "--": "–", "---": "—", "``": "“", "''": "”", "`": "‘", "'": "’" };

/** Text within a formula. It may hold formulas again. */
export function words(nodes: readonly MathNode[], look: Look, style: Style): MathBox {
  const box = new MathBox();
  let run = "";
  const flush = (next: MathBox): void => {
    box.append(textBox(run, look, style)).append(next);
    run = "";
  };
  for (const node of nodes) {
    if (node.type === "spacing") run += " ";
    else if (node.type === "textord")
      run += node.text.startsWith("\\")
        ? characterOf(node.text)
        : (!look.face.monospaced && textLigatures[node.text]) || node.text;
    else if (node.type === "text") flush(words(node.body, lookFor(node.font, look), style));
    else if (node.type === "color" && node.color !== unknownCommandColor)
      flush(words(node.body, look, { ...style, color: colorOf(node.color) }));
    else if (node.type === "styling" || (node.type === "ordgroup" && isText(node.body[0])))
      flush(words(node.body, look, style));
    else flush(layOut([node], { ...style, alphabet: "" }));
  }
  return box.append(textBox(run, look, style));
}

function isText(node: MathNode | undefined): boolean {
  return (node as { mode?: string } | undefined)?.mode === "text";
}

export function unknownCommand([spelling]: readonly MathNode[], style: Style): MathBox {
  const name =
    spelling?.type === "text" ? spelling.body.map((letter) => ("text" in letter ? letter.text : "")).join("") : "";
  style.job.stock.report(
    "unsupported",
    "unsupported-math",
    `unknown command ${name} in a formula`,
    "its name is printed.",
  );
  return textBox(name, style.look.mono, style);
}
