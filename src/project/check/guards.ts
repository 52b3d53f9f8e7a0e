import { checkGuards } from "../../docstrip/check-guards.js";
import type { Host, Source } from "../../host/host.js";
import { nearest } from "../../host/spelling.js";
import type { Dtx } from "./dtx-lines.js";
import type { Report } from "./findings.js";

/** Options that by custom hide text from docstrip, or that one selects by hand. */
const NEVER_SELECTED =
  /driver|^(dtx|doc|ins|never|none|old|obsolete|unused|meta-comment|readme)$|^(batch|install|ignore|gobble|internal|comment|discard|debug|trac[ei]|check|test|example|sample|demo|verb)/i;

/** `selected` has the options that batch files give for this source, and `anywhere` those for any source. */
export function checkGuardUse(source: Source, dtx: Dtx, selected: ReadonlySet<string>, anywhere: ReadonlySet<string>, host: Host, report: Report): void {
  for (const [option, line] of checkGuards(source, host)) {
    const name = option.trim();
    const text = dtx.lines[line - 1]?.text ?? "";
    // Sources of one bundle share their guards, and each uses a part.
    if (selected.has(option) || NEVER_SELECTED.test(name) || selected.size === 0) continue;
    const likely = nearest(option, selected);
    if (!losesCode(dtx, option, selected) && !(likely && !anywhere.has(option))) continue;
    const hint = likely && !anywhere.has(option) ? `did you mean ${likely}?` : "name it in a \\from, or remove the code that it guards.";
    report("guard-unselected", `no batch file selects <${option}> from this source`, { file: source.path, line, column: Math.max(0, text.indexOf(option)) + 1 }, hint, { length: option.length });
  }
}

/** Whether the option guards code that the manual shows, with no selected option as another way in. */
function losesCode({ lines }: Dtx, option: string, selected: ReadonlySet<string>): boolean {
  let within: string | undefined;
  for (const { kind, text } of lines) {
    const [, sign, expression = "", rest] = /^%<([*/+]?)([^>]*)>(.*)/.exec(text) ?? [];
    if (within !== undefined) {
      if (sign === "/" && expression === within) within = undefined;
      else if (kind === "code" && /^\s*[^%\s]/.test(text)) return true;
      continue;
    }
    const alternatives = expression.split(/[|,]/);
    if (sign === "/" || !expression.split(/[|,&()]/).includes(option) || /!\(/.test(expression) || alternatives.some((name) => selected.has(name))) continue;
    if (sign === "*") within = expression;
    else if (kind === "code" && rest?.trim()) return true;
  }
  return false;
}
