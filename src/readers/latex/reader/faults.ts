import type { Diagnostic } from "../../../host/diagnostics.js";
import type { LatexReader } from "./reader.js";

/** A flood from one cause is one message with a count. */
export class Faults {
  private readonly byMessage = new Map<string, { diagnostic: Diagnostic; places: Set<string> }>();
  count = 0;

  add(diagnostic: Diagnostic): void {
    this.count++;
    const { id, message, place } = diagnostic;
    const key = `${id} ${message}`;
    if (!this.byMessage.has(key)) this.byMessage.set(key, { diagnostic, places: new Set() });
    this.byMessage.get(key)!.places.add(`${place.file}:${place.line}:${place.column}`);
  }

  has(id: string, message: string): boolean {
    return this.byMessage.has(`${id} ${message}`);
  }

  get all(): Diagnostic[] {
    return Array.from(this.byMessage.values(), ({ diagnostic, places: { size } }) =>
      size === 1 ? diagnostic : { ...diagnostic, count: size },
    );
  }
}

/** Reports the braces and conditionals beyond these counts, each where it opens. */
export function reportUnclosed(reader: LatexReader, groups: number, conditionals: number): void {
  const { engine } = reader;
  for (const { place } of engine.scopes.groups.slice(groups)) {
    if (place)
      reader.report(
        "warning",
        "unclosed-group",
        "this { is never closed",
        { hint: "it was closed at the end." },
        place,
      );
  }
  for (let open = conditionals; open < engine.conditionals.length; open++)
    reader.report(
      "warning",
      "unclosed-conditional",
      "this conditional has no \\fi",
      {},
      engine.conditionals.placeOf(open),
    );
}
