import type { Phrasing, TextStyle } from "../../../document/tree.js";

/** The whole state of the type. Equal fonts are one object. */
export interface Font {
  readonly style: Readonly<TextStyle>;
  /** What `strong`, `emphasis` and `inlineCode` cannot say of it. */
  readonly rest: TextStyle | undefined;
  readonly changes: WeakMap<TextStyle, Font>;
}

const NORMAL: TextStyle = { family: "serif", weight: "normal", shape: "upright", size: 1, color: "#000000" };
const SAID_BY_NODES: TextStyle = { family: "mono", weight: "bold", shape: "italic" };
const fonts = new Map<string, Font>();

function fontOf(style: TextStyle): Font {
  const entries = Object.entries(style)
    .filter(([key, value]) => value && value !== NORMAL[key as keyof TextStyle])
    .sort(([one], [another]) => (one < another ? -1 : 1));
  const key = entries.join();
  let font = fonts.get(key);
  if (!font) {
    const rest = entries.filter(([name, value]) => value !== SAID_BY_NODES[name as keyof TextStyle]);
    font = {
      style: Object.fromEntries(entries),
      rest: rest.length > 0 ? Object.fromEntries(rest) : undefined,
      changes: new WeakMap(),
    };
    fonts.set(key, font);
  }
  return font;
}

export const normalFont = fontOf({});

export function changeFont(font: Font, change: TextStyle): Font {
  let changed = font.changes.get(change);
  if (!changed) font.changes.set(change, (changed = fontOf({ ...font.style, ...change })));
  return changed;
}

/** The list within `nodes` that takes what is set in `font`. Its wrappers are those at the end, or new ones. */
export function listFor(nodes: Phrasing[], font: Font): Phrasing[] {
  let list = nodes;
  const { rest, style } = font;
  if (rest) {
    const last = list.at(-1);
    if (last?.type === "styled" && last.style === rest) list = last.children;
    else list.push({ type: "styled", style: rest, children: (list = []) });
  }
  if (style.weight === "bold") list = within(list, "strong");
  return style.shape === "italic" ? within(list, "emphasis") : list;
}

function within(list: Phrasing[], type: "strong" | "emphasis"): Phrasing[] {
  const last = list.at(-1);
  if (last?.type === type) return last.children;
  const children: Phrasing[] = [];
  list.push({ type, children });
  return children;
}
