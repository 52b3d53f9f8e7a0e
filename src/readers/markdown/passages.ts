/** Passages run from a line such as `::: only staff` to a line of colons. */
import type { Position } from "unist";
import type { Block, DivisionRole, Phrasing } from "../../document/tree.js";
import { limitExceeded } from "../../host/limits.js";
import type { Context } from "./context.js";
import { describe, describedCategories } from "./described.js";
import type { Fence } from "./syntax.js";

interface Passage {
  blocks: Block[];
  excluded: boolean;
  position?: Position;
  close(blocks: Block[]): Block[];
}

const DIVISIONS = new Map<string, DivisionRole>([
  ["note", "note"],
  ["example", "example"],
  ["center", "center"],
]);

const KINDS = ["only", "except", "implementation", ...describedCategories, ...DIVISIONS.keys()];

/** Gathers sibling blocks into the passages that are open. */
export class Passages {
  private readonly outer: Passage[] = [];
  private current: Passage = { blocks: [], excluded: false, close: (blocks) => blocks };

  constructor(private readonly context: Context) {}

  get blocks(): Block[] {
    return this.current.blocks;
  }

  /** Whether what comes now is for another edition. */
  get excluded(): boolean {
    return this.current.excluded;
  }

  fence(node: Fence): void {
    const { context } = this;
    const embedded = context.takeCode(context.lineOf(node));
    if (embedded) return void this.blocks.push(embedded);
    const position = context.positionOf(node);
    const [, kind = "", argument = ""] = /^:+\s*(\S*)\s*(.*)$/s.exec(node.value.trimEnd()) ?? [];
    if (kind !== "") {
      if (this.outer.length >= context.host.limits.nesting)
        throw limitExceeded(context.host.limits, "nesting", context.placeAt(position));
      const opened = {
        blocks: [],
        position,
        excluded: false,
        close: (blocks: Block[]) => blocks,
        ...this.open(kind, argument, position),
      };
      this.outer.push(this.current);
      this.current = { ...opened, excluded: opened.excluded || this.excluded };
    } else if (!this.close()) {
      context.report("warning", "passage-mismatch", "this ::: closes nothing", position, "it is left out.");
    }
  }

  finish(): Block[] {
    while (this.outer.length > 0) {
      const hint = "end it with a line of three colons, indented as this one is.";
      this.context.report(
        this.excluded ? "error" : "warning",
        "passage-mismatch",
        "this passage is never closed",
        this.current.position,
        hint,
      );
      this.close();
    }
    return this.blocks;
  }

  private close(): boolean {
    const closed = this.current;
    const parent = this.outer.pop();
    if (!parent) return false;
    this.current = parent;
    if (!closed.excluded) for (const block of closed.close(closed.blocks)) parent.blocks.push(block);
    return true;
  }

  private open(kind: string, argument: string, position: Position | undefined): Partial<Passage> {
    const { context } = this;
    const role = DIVISIONS.get(kind);
    if (role) {
      const title: Phrasing = { type: "strong", children: [{ type: "text", value: argument, position }], position };
      const blocks: Block[] = argument ? [{ type: "paragraph", children: [title], position }] : [];
      return { blocks, close: (children) => [{ type: "division", role, children, position }] };
    }
    if (kind === "implementation") {
      const audience = (audience: "user" | "implementer"): Block => ({ type: "audienceSwitch", audience, position });
      return { close: (blocks) => [audience("implementer"), ...blocks, audience("user")] };
    }
    if (!KINDS.includes(kind)) {
      const hint = `its text is kept. The kinds are ${KINDS.join(", ")}.`;
      context.report("warning", "unknown-passage", `"${kind}" is no kind of passage`, position, hint);
      return {};
    }
    if (argument === "") {
      context.report("error", "passage-argument", `::: ${kind} needs a name after it`, position);
      return { excluded: kind === "only" };
    }
    if (kind === "only" || kind === "except") {
      return {
        excluded: argument.split(/[\s,]+/).some((name) => name === context.options.edition) !== (kind === "only"),
      };
    }
    return { close: (blocks) => [describe(kind, argument, blocks, position)] };
  }
}
