/** The width of a character on a terminal, in roff's basic units. */
export const COLUMN = 24;
export const LINE = 40;

const UNITS: Record<string, number> = {
  u: 1,
  n: COLUMN,
  m: COLUMN,
  M: COLUMN / 100,
  v: LINE,
  i: 240,
  c: 240 / 2.54,
  P: 40,
  p: 240 / 72,
  s: 1,
  z: 1,
  f: 65536,
};

const OPERATORS: Record<string, (left: number, right: number) => number | boolean> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => (b ? a / b : 0),
  "%": (a, b) => (b ? a % b : 0),
  "<": (a, b) => a < b,
  ">": (a, b) => a > b,
  "<=": (a, b) => a <= b,
  ">=": (a, b) => a >= b,
  "=": (a, b) => a === b,
  "==": (a, b) => a === b,
  "&": (a, b) => a > 0 && b > 0,
  ":": (a, b) => a > 0 || b > 0,
  "<?": Math.min,
  ">?": Math.max,
};

/** The value of a numeric expression in basic units, or undefined if it is none. Operators have no precedence. */
export function evaluate(expression: string, defaultUnit = "u"): number | undefined {
  const token = / *(?:(\d+\.?\d*|\.\d+)([unmMvicPpszf]?)|([<>][=?]?|==?|[-+*/%&:()|]))/y;
  const outer: { value: number; operator: string; sign: number }[] = [];
  let state = { value: 0, operator: "+", sign: 1 };
  const apply = (operand: number): void => {
    const value = Number(OPERATORS[state.operator]?.(state.value, Math.trunc(operand) * state.sign));
    state = { value: value | 0, operator: "", sign: 1 };
  };
  for (let match = token.exec(expression); match; match = token.exec(expression)) {
    const [, digits, unit, symbol = ""] = match;
    if (!state.operator) {
      if (symbol === ")" && outer.length > 0) {
        const { value } = state;
        state = outer.pop() ?? state;
        apply(value);
      } else if (Object.hasOwn(OPERATORS, symbol)) state.operator = symbol;
      else break;
    } else if (digits) {
      apply(Number(digits) * (UNITS[unit || defaultUnit] ?? 1));
    } else if (symbol === "(") {
      outer.push(state);
      state = { value: 0, operator: "+", sign: 1 };
    } else if (symbol === "-") state.sign = -state.sign;
    else if (symbol !== "+" && symbol !== "|") return undefined;
  }
  return state.operator ? undefined : state.value;
}
