/** Code as it is written after `%<@@=name>`: `@@`, `_@@` and `__@@` become `__name`, and `@@@@` becomes `@@`. */
export function replaceModuleName(code: string, name: string): string {
  if (name === "" || !code.includes("@@")) return code;
  const prefix = `__${name.replaceAll("$", "$$$$")}`;
  const replace = (part: string): string => part.replace(/_?_?@@/g, prefix);
  return code.includes("@@@@") ? code.split("@@@@").map(replace).join("@@") : replace(code);
}
