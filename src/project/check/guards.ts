import { checkGuards } from "../../docstrip/check-guards.js";
import { Host, type Source } from "../../host/host.js";
import { MemoryFileSystem } from "../../host/memory.js";
import { nearest } from "../../host/spelling.js";
import type { Dtx } from "./dtx-lines.js";
import type { Report } from "./findings.js";

/** Options that by custom hide text from docstrip, or that one selects by hand. */
const NEVER_SELECTED = new RegExp(
  "driver|^(dtx|doc|ins|never|none|old|obsolete|unused|meta-comment|readme)$" +
    "|^(batch|install|ignore|gobble|internal|comment|discard|debug|trac[ei]|check|test|example|sample|demo|verb)",
  "i",
);

export interface Selected {
  /** The options that batch files give for this source. */
  here: ReadonlySet<string>;
  /** Those that they give for any source. */
  anywhere: ReadonlySet<string>;
}

/** Faulty guards, and options that no batch file gives. */
export function checkGuardUse(
  source: Source,
  dtx: Dtx,
  { here, anywhere }: Selected,
  host: Host,
  report: Report,
): void {
  const scan = new Host({ fileSystem: new MemoryFileSystem({}), root: host.root });
  const options = checkGuards(source, scan);
  // What has been unpacked has no faulty guard: its batch file reads them in a way of its own, as babel's does.
  for (const fault of scan.diagnostics.all)
    if (here.size === 0 || fault.severity !== "error") host.diagnostics.add(fault);
  if (here.size === 0) return;
  const guarding = optionsThatGuardCode(dtx, here);
  for (const [option, line] of options) {
    if (here.has(option) || NEVER_SELECTED.test(option.trim())) continue;
    const likely = anywhere.has(option) ? undefined : nearest(option, here);
    if (!guarding.has(option) && !(likely && option.length > 4)) continue;
    const column = Math.max(0, dtx.lines[line - 1]?.text.indexOf(option) ?? 0) + 1;
    const hint = likely ? `did you mean ${likely}?` : "name it in a \\from, or remove the code that it guards.";
    const message = `no batch file selects <${option}> from this source`;
    report("guard-unselected", message, { file: source.path, line, column }, hint, { length: option.length });
  }
}

/** The options that guard code which the manual shows, with no selected option as another way in. */
function optionsThatGuardCode({ lines }: Dtx, selected: ReadonlySet<string>): Set<string> {
  const found = new Set<string>();
  const note = (expression: string): void => {
    if (expression.includes("!(") || expression.split(/[|,]/).some((name) => selected.has(name))) return;
    for (const option of expression.split(/[|,&()]/)) found.add(option);
  };
  /** The innermost open blocks, in which no code has stood yet. */
  const waiting: string[] = [];
  for (const { kind, text } of lines) {
    const [, sign, expression = "", rest = text] = /^%<([*/+]?)([^>]*)>(.*)/.exec(text) ?? [];
    if (sign === "*") waiting.push(expression);
    else if (sign === "/") waiting.pop();
    else if (kind === "code" && /^\s*[^%\s]/.test(rest)) [...waiting.splice(0), expression].forEach(note);
  }
  return found;
}
