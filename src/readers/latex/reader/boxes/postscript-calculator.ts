/** The little PostScript of PDF's functions of type 4. It has no loops, so it always ends. Truth is 1 or 0. */

type Step = (stack: number[]) => void;

const DEGREE = Math.PI / 180;
/** A function is run for every sample, so its length and its stack are bounded. */
const MOST_WORDS = 3000;
const DEEPEST_STACK = 100;

const UNARY: Record<string, (a: number) => number> = {
  abs: Math.abs,
  ceiling: Math.ceil,
  cos: (a) => Math.cos(a * DEGREE),
  cvi: Math.trunc,
  cvr: (a) => a,
  floor: Math.floor,
  ln: Math.log,
  log: Math.log10,
  neg: (a) => -a,
  not: (a) => Number(a === 0),
  round: Math.round,
  sin: (a) => Math.sin(a * DEGREE),
  sqrt: Math.sqrt,
  truncate: Math.trunc,
};

const BINARY: Record<string, (a: number, b: number) => number | boolean> = {
  add: (a, b) => a + b,
  and: (a, b) => a & b,
  atan: (a, b) => (Math.atan2(a, b) / DEGREE + 360) % 360,
  bitshift: (a, b) => (b > 0 ? a << b : a >> -b),
  div: (a, b) => a / b,
  eq: (a, b) => a === b,
  exp: (a, b) => a ** b,
  ge: (a, b) => a >= b,
  gt: (a, b) => a > b,
  idiv: (a, b) => Math.trunc(a / b),
  le: (a, b) => a <= b,
  lt: (a, b) => a < b,
  mod: (a, b) => a % b,
  mul: (a, b) => a * b,
  ne: (a, b) => a !== b,
  or: (a, b) => a | b,
  sub: (a, b) => a - b,
  xor: (a, b) => a ^ b,
};

const take = (stack: number[]): number => stack.pop() ?? 0;

const SHUFFLES: Record<string, Step> = {
  true: (stack) => void stack.push(1),
  false: (stack) => void stack.push(0),
  pop: (stack) => void stack.pop(),
  dup: (stack) => void stack.push(stack.at(-1) ?? 0),
  exch: (stack) => void stack.push(take(stack), take(stack)),
  index: (stack) => void stack.push(stack.at(-1 - take(stack)) ?? 0),
  copy(stack) {
    const count = take(stack);
    if (count > 0 && stack.length < DEEPEST_STACK) stack.push(...stack.slice(-count));
  },
  roll(stack) {
    const [by, count] = [take(stack), take(stack)];
    const moved = ((by % count) + count) % count;
    if (moved > 0) stack.splice(stack.length - count, 0, ...stack.splice(-moved));
  },
};

function stepOf(word: string): Step | undefined {
  if (/^[-+.\d]/.test(word)) {
    const value = Number(word) || 0;
    return (stack) => void stack.push(value);
  }
  if (Object.hasOwn(UNARY, word)) {
    const operate = UNARY[word]!;
    return (stack) => void stack.push(operate(take(stack)));
  }
  if (!Object.hasOwn(BINARY, word)) return Object.hasOwn(SHUFFLES, word) ? SHUFFLES[word] : undefined;
  const operate = BINARY[word]!;
  return (stack) => {
    const second = take(stack);
    stack.push(Number(operate(take(stack), second)));
  };
}

/** What runs the program on a stack. Nothing if it is not one that PDF allows. */
export function compileCalculator(program: string): Step | undefined {
  const words = program.match(/[{}]|[^\s{}]+/g) ?? [];
  const open: Step[][] = [[]];
  const closed: Step[] = [];
  if (words.length > MOST_WORDS) return undefined;
  for (const word of words) {
    const steps = open.at(-1);
    if (!steps) return undefined;
    if (word === "{") open.push([]);
    else if (word === "}") {
      open.pop();
      closed.push((stack) => steps.forEach((step) => step(stack)));
    } else if (word === "if" || word === "ifelse") {
      const [yes, no] = closed.splice(word === "if" ? -1 : -2);
      steps.push((stack) => (take(stack) ? yes : no)?.(stack));
    } else {
      const step = stepOf(word);
      if (!step) return undefined;
      steps.push(step);
    }
  }
  return open.length === 1 ? closed.at(-1) : undefined;
}
