import { guardHolds, parseGuard } from "../../docstrip/guard.js";
import type { GuardLine } from "../sources/guards.js";
import type { Context } from "../workspace.js";

const code = (text: string): string => `\`${text.replaceAll("`", "'")}\``;

/** Which generated files get the lines under a guard. The blocks around it count too. */
export async function explainGuard(guard: GuardLine, { source, project }: Context): Promise<string> {
  const chain: GuardLine[] = [];
  for (let each: GuardLine | undefined = guard; each; each = each.outer) chain.unshift(each);
  await project.unpacked;
  const passes = (options: Set<string>): boolean =>
    chain.every(({ sign, expression }) => {
      const parsed = parseGuard(expression);
      return "steps" in parsed && guardHolds(parsed, options) !== (sign === "-");
    });
  const names = project.generated
    .filter(({ sources }) => sources.some(({ path, options }) => path === source.path && passes(new Set(options))))
    .map(({ name }) => code(name));
  const [lines, go] = guard.sign === "*" || guard.sign === "/" ? ["These lines", "go"] : ["This line", "goes"];
  const within = chain.slice(0, -1).map(({ expression }) => code(`<*${expression}>`));
  const outcome = `${lines} ${go} into ${names.length > 0 ? [...new Set(names)].join(", ") : "no generated file"}.`;
  return within.length > 0 ? `${outcome}\n\nWithin ${within.join(" and ")}.` : outcome;
}
