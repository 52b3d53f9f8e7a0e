import { plainText } from "./text.js";
import type { Index, IndexItem, IndexPath, Locator, Phrasing } from "./tree.js";

interface Branch {
  /** Its group's rank, its key without case and accents, its key, and its text: compared as one string. */
  order: string;
  item: IndexItem;
  branches?: Map<string, Branch>;
}

const groupNames = ["Symbols", "Numbers"];

/** Merges entries, then sorts as makeindex does: symbols, numbers, then letters without regard to case. */
export class IndexTree {
  private readonly branches = new Map<string, Branch>();

  itemAt(path: IndexPath): IndexItem | undefined {
    let branch: Branch | undefined;
    for (const { sortKey, term } of path) {
      const siblings: Map<string, Branch> = branch ? (branch.branches ??= new Map()) : this.branches;
      const text = plainText(term);
      const key = `${sortKey}\0${text}`;
      branch = siblings.get(key) ?? { order: `${collationKey(sortKey || text)}\0${key}`, item: newItem(term) };
      siblings.set(key, branch);
    }
    return branch?.item;
  }

  groups(): NonNullable<Index["groups"]> {
    const groups: NonNullable<Index["groups"]> = [];
    for (const branch of sorted(this.branches)) {
      const [, letter = ""] = branch.order;
      const title = groupNames[Number(branch.order[0])] ?? letter.toUpperCase();
      if (groups.at(-1)?.title !== title) groups.push({ title, items: [] });
      groups.at(-1)?.items.push(finished(branch));
    }
    return groups;
  }
}

/** A line is listed once, and as a definition if it is one. */
export function addLocator(item: IndexItem, locator: Locator): void {
  const last = item.locators.at(-1);
  if (last?.target !== locator.target || last.line !== locator.line || last.row !== locator.row)
    item.locators.push(locator);
}

function newItem(term: Phrasing[]): IndexItem {
  return { term, locators: [], items: [] };
}

function collationKey(key: string): string {
  if (/^\d+$/.test(key)) return `1${key.padStart(20, "0")}`;
  const folded = (/^[ -~]*$/.test(key) ? key : key.normalize("NFD").replace(/\p{M}/gu, "")).toLowerCase();
  return `${/^\p{L}/u.test(folded) ? 2 : 0}${folded}`;
}

function sorted(branches: Map<string, Branch>): Branch[] {
  return [...branches.values()].sort((a, b) => (a.order < b.order ? -1 : 1));
}

/** Pages come before code lines. */
function finished({ item, branches }: Branch): IndexItem {
  if (branches) item.items = sorted(branches).map(finished);
  item.locators.sort((a, b) => (a.line ?? -1) - (b.line ?? -1));
  return item;
}
