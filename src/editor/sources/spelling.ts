/** How commands are spelt. The shape of a name tells expl3's from LaTeX's, since prose has no `\ExplSyntaxOn`. */

const EXPL3_FUNCTION = /[a-zA-Z@]*_[a-zA-Z@_]*:[a-zA-Z]*|[a-z]+:[NncVvoxefTFpwD]+(?![a-zA-Z])|(?:else|fi|or):/;
const EXPL3_VARIABLE = /(?:[lgcqs]|@@|_)_[a-zA-Z@_]{2,}/;
export const COMMAND_NAME = `${EXPL3_FUNCTION.source}|${EXPL3_VARIABLE.source}|[a-zA-Z@]+`;

const WHOLE_NAME = new RegExp(`^(?:${COMMAND_NAME})$`);

/** `name` is without its backslash. */
export const isCommandName = (name: string): boolean => WHOLE_NAME.test(name);

/** A name as one writes it after `%<@@=module>`. */
export function abbreviated(name: string, module: string): string {
  if (!module || !name.includes(`__${module}`)) return name;
  const [, start, rest] = name.split(new RegExp(`^(\\\\(?:[lgcqs]_)?)_?_${module.replace(/\W/g, "\\$&")}(?=[_:])`));
  return start !== undefined ? `${start}@@${rest}` : name;
}
