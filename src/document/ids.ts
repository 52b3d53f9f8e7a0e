import type { Described, DescribedName } from "./tree.js";

/**
 * Hands out ids that are unique in one document and need no escaping in a URL's fragment.
 * Only a heading's id has no dot, so editing a heading never moves a command's anchor.
 */
export class Ids {
  private readonly repeats = new Map<string, number>();
  private readonly counts = new Map<string, number>();

  /** The slug that GitHub gives the heading, so that links written for a README keep working. */
  heading(title: string): string {
    const slug = title
      .trim()
      .toLowerCase()
      .replace(/[^\p{L}\p{M}\p{N}\s_-]/gu, "")
      .replace(/\s/g, "-");
    return this.unique(slug.slice(0, 100) || "section");
  }

  /** `cmd.TrayPut`, `env.tray`, `option.draft`; with `def.` in front at the place of definition. */
  name({ name, category }: DescribedName, role: Described["role"]): string {
    const isCommand = name.startsWith("\\");
    const kind = isCommand ? "cmd" : category === "environment" ? "env" : fragment(category) || "name";
    return this.unique(`${role === "definition" ? "def." : ""}${kind}.${fragment(isCommand ? name.slice(1) : name)}`);
  }

  labelled(kind: string, label: string): string {
    return this.unique(`${kind}.${fragment(label)}`);
  }

  /** For things that have no name of their own. */
  numbered(kind: string): string {
    const count = (this.counts.get(kind) ?? 0) + 1;
    this.counts.set(kind, count);
    return this.unique(`${kind}.${count}`);
  }

  private unique(wanted: string): string {
    let id = wanted;
    while (this.repeats.has(id)) {
      const count = (this.repeats.get(wanted) ?? 0) + 1;
      this.repeats.set(wanted, count);
      id = `${wanted}-${count}`;
    }
    this.repeats.set(id, 0);
    return id;
  }
}

function fragment(text: string): string {
  return text
    .slice(0, 100)
    .replace(/\s+/g, "-")
    .replace(/[^\p{L}\p{N}_:@*.+/-]/gu, (character) => `~${character.codePointAt(0)?.toString(16)}`);
}
