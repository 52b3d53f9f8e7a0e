/** The lists that the passes make: contents, index and change history. */
import { remarksOf } from "../../document/index-entries.js";
import type {
  Block,
  ChangeHistory,
  Contents,
  Index,
  IndexItem,
  List,
  ListItem,
  Locator,
  Phrasing,
} from "../../document/tree.js";
import type { Context } from "./context.js";
import { code, joined, linkTo, plainLine, strong, text } from "./phrasing.js";

export function paragraph(nodes: Phrasing[]): Block[] {
  const children = joined(nodes);
  return children.length > 0 ? [{ type: "paragraph", children }] : [];
}

const item = (children: Block[], spread = false): ListItem => ({ type: "listItem", spread, children });

export function bulleted(items: Block[][], spread = false): List[] {
  return items.length > 0 ? [{ type: "list", spread, children: items.map((children) => item(children, spread)) }] : [];
}

export function contents({ entries = [] }: Contents, context: Context): Block[] {
  const top = item([]);
  const open = [{ depth: 0, parent: top }];
  for (const { target, depth, number, title } of entries) {
    while (open.length > 1 && (open.at(-1)?.depth ?? 0) >= depth) open.pop();
    const siblings = (open.at(-1)?.parent ?? top).children;
    const entry = item(
      paragraph(linkTo(target, joined([text(number ? `${number} ` : ""), ...plainLine(title, context)]))),
    );
    const list = siblings.at(-1);
    if (list?.type === "list") list.children.push(entry);
    else siblings.push({ type: "list", spread: false, children: [entry] });
    open.push({ depth, parent: entry });
  }
  return top.children;
}

/** Markdown has neither pages nor numbered lines, so a place is named by what happens there. */
const PLACES: Record<Locator["role"], string> = { description: "described", definition: "defined", use: "used" };

export function index({ groups = [] }: Index, context: Context): Block[] {
  const entry = (listed: IndexItem): Block[] => {
    const { term, locators, items } = listed;
    const places = [...new Map(locators.map((locator) => [`${locator.role} ${locator.target}`, locator])).values()];
    const links = places.flatMap(({ target, role }) => [text(", "), ...linkTo(target, [text(PLACES[role])])]);
    const other = remarksOf(listed).flatMap((remark) => [text(", "), ...plainLine(remark, context)]);
    return [...paragraph([...plainLine(term, context), ...links, ...other]), ...bulleted(items.map(entry))];
  };
  return groups.flatMap(({ title, items }) => [...paragraph(strong([text(title)])), ...bulleted(items.map(entry))]);
}

export function changeHistory({ releases = [], general = "General" }: ChangeHistory, context: Context): Block[] {
  return releases.flatMap(({ version, date, changes }) => [
    ...paragraph([...strong([text(version)]), text(date ? ` (${date})` : "")]),
    ...bulleted(
      changes.map(({ subject, target, text: words }) =>
        paragraph([
          ...linkTo(target, [subject ? code(subject) : text(general)]),
          text(": "),
          ...plainLine(words, context),
        ]),
      ),
    ),
  ]);
}
