/** The commands whose argument is a name. */

export type NameKind = "command" | "environment" | "label" | "guard";

/** "implementation" is the `macro` environment around a definition, and "description" is for the package's users. */
export type Role = "definition" | "implementation" | "description" | "use";

export interface Naming {
  kind: NameKind;
  role: Role;
  /** Whether it takes several names, with commas between. */
  list?: boolean;
  /** Whether a command is named without its backslash. */
  bare?: boolean;
}

const NEW = "[nN]ew|[rR]enew|[pP]rovide|Declare";

const NAMINGS = Object.entries<Naming>({
  [`[gex]?def|protected@[ex]def|let|(math)?chardef|(${NEW})(command|robustcmd|\\w*Command(Copy)?|MathOperator)`]: {
    kind: "command",
    role: "definition",
  },
  "new(if|length|count|dimen|(mu)?skip|toks|box|savebox|read|write|insert)|DeclareMath(Symbol|Accent|Delimiter)": {
    kind: "command",
    role: "definition",
  },
  "((cs|prg)_(new|g?set)\\w*|\\w+_(new|const\\w*)):N\\w*": { kind: "command", role: "definition" },
  "((cs|prg)_(new|g?set)\\w*|\\w+_(new|const\\w*)):c\\w*|@namedef|cs[gex]?def|cslet(cs)?": {
    kind: "command",
    role: "definition",
    bare: true,
  },
  "\\w+:[cv]\\w*|cs|cn|tn|@nameuse|@ifundefined|csuse|ifcs(un)?def": { kind: "command", role: "use", bare: true },
  DescribeMacro: { kind: "command", role: "description", list: true },
  [`(${NEW})(environment|DocumentEnvironment|theorem)|NewEnviron`]: { kind: "environment", role: "definition" },
  DescribeEnv: { kind: "environment", role: "description", list: true },
  "begin|end|env|(AtBegin|AtEnd|BeforeBegin|AfterEnd)Environment": { kind: "environment", role: "use" },
  label: { kind: "label", role: "definition" },
  "(eq|page|auto|name|v)?ref": { kind: "label", role: "use" },
  "[cC](page)?ref": { kind: "label", role: "use", list: true },
}).map(([pattern, naming]) => ({ pattern: new RegExp(`^(?:${pattern})$`), naming }));

/** `command` is without its backslash. */
export function namingOf(command: string): Naming | undefined {
  return NAMINGS.find(({ pattern }) => pattern.test(command))?.naming;
}

/** The environments that stand around a name's description or code. Markdown's passages have the same names. */
export const DESCRIBING = new Map<string, Naming>([
  ["macro", { kind: "command", role: "implementation", list: true }],
  ["environment", { kind: "environment", role: "implementation", list: true }],
  ["function", { kind: "command", role: "description", list: true }],
  ["variable", { kind: "command", role: "description", list: true }],
]);
