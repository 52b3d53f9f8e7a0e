import { guardHolds, parseGuard } from "../../docstrip/guard.js";
import { placeIn, type Dtx, type DtxLine } from "./dtx-lines.js";
import type { Report } from "./findings.js";

/** Code that docstrip never reaches. `selections` has the options of each file that is made from the source. */
export function checkEndinput(dtx: Dtx, selections: readonly ReadonlySet<string>[], report: Report): void {
  let verbatimEnd: string | undefined;
  let stop: DtxLine | undefined;
  let lost: DtxLine | undefined;
  let wanted = false;
  let live = selections;
  const outer: (typeof selections)[] = [];
  for (const line of dtx.lines) {
    const text = line.text.trimEnd();
    const [, sign, expression = "", rest = text] = /^%<([*/+]?)([^<@>][^>]*)>(.*)/.exec(text) ?? [];
    if (verbatimEnd !== undefined) verbatimEnd = text === verbatimEnd ? undefined : verbatimEnd;
    else if (text.startsWith("%<<")) verbatimEnd = `%${text.slice(3)}`;
    else if (text === "\\endinput") stop ??= line;
    else if (sign === "/") live = outer.pop() ?? live;
    else if (sign === "*") {
      outer.push(live);
      live = passing(expression, live);
    } else if (stop && line.kind === "code" && /^\s*[^%<\s]/.test(rest)) {
      wanted = (expression ? passing(expression, live) : live).length > 0;
      if (wanted || !lost) lost = line;
      if (wanted) break;
    }
  }
  if (!stop || !lost) return;
  const message = `docstrip stops here whatever the guards say, so the code at line ${lost.number} is in no generated file`;
  const hint = "to write \\endinput into a generated file, indent it or put % after it.";
  report("code-after-endinput", message, placeIn(dtx, stop), hint, { length: 9, mild: !wanted });
}

function passing(expression: string, selections: readonly ReadonlySet<string>[]): ReadonlySet<string>[] {
  const guard = parseGuard(expression);
  return "steps" in guard ? selections.filter((options) => guardHolds(guard, options)) : [];
}
