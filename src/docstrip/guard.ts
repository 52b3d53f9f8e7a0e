/** A guard expression such as `package&!(plain|driver)`. */
export interface Guard {
  /** Options and operators in postfix order. No option can be spelt like an operator. */
  steps: string[];
}

export interface GuardFault {
  problem: string;
  /** Where in the expression, from 0. */
  index: number;
}

const PRECEDENCE = new Map([
  ["(", 0],
  ["|", 1],
  ["&", 2],
  ["!", 3],
]);

/** `,` means `|`, and spaces belong to the option beside them. No nesting is too deep: nothing here recurses. */
export function parseGuard(expression: string): Guard | GuardFault {
  const steps: string[] = [];
  const pending: string[] = [];
  const flush = (weakest: number): void => {
    while ((PRECEDENCE.get(pending.at(-1) ?? "(") ?? 0) >= weakest) steps.push(pending.pop() ?? "");
  };
  let wantsOption = true;
  let index = 0;
  for (const word of expression.match(/[^!&|,()]+|[^]/g) ?? []) {
    const binary = word === "&" || word === "|" || word === ",";
    if (wantsOption) {
      if (binary || word === ")") return { problem: `an option is missing before ${word}`, index };
      wantsOption = word === "!" || word === "(";
      (wantsOption ? pending : steps).push(word);
    } else if (binary) {
      flush(word === "&" ? 2 : 1);
      pending.push(word === "&" ? "&" : "|");
      wantsOption = true;
    } else if (word === ")") {
      flush(1);
      if (!pending.pop()) return { problem: "this ) closes no (", index };
    } else {
      return { problem: `& or | is missing before ${word}`, index };
    }
    index += word.length;
  }
  if (wantsOption) return { problem: "an option is missing at the end", index };
  flush(1);
  return pending.length > 0 ? { problem: "a ) is missing at the end", index } : { steps };
}

const values: boolean[] = [];

export function guardHolds({ steps }: Guard, options: ReadonlySet<string>): boolean {
  if (steps.length === 1) return options.has(steps[0]!);
  let top = -1;
  for (let at = 0; at < steps.length; at++) {
    const step = steps[at]!;
    if (step === "!") values[top] = !values[top];
    else if (step === "&") values[--top] &&= values[top + 1]!;
    else if (step === "|") values[--top] ||= values[top + 1]!;
    else values[++top] = options.has(step);
  }
  return top === 0 && values[0]!;
}

/** The options that a guard names. */
export function guardOptions({ steps }: Guard): string[] {
  return [...new Set(steps.filter((step) => !PRECEDENCE.has(step)))];
}
