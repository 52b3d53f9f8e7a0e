import type { Name, Occurrence } from "./occurrences.js";

/** Names that TeX derives from one stem, so that they are defined together and have to be renamed together. */
export interface Family {
  stem: string;
  /** What stands before and after the stem in a member's name. Others have no answer. */
  affixesOf(name: Name): [string, string] | undefined;
}

const FUNCTION = /^\\(.+?)((?:_p)?:([a-zA-Z]*?)(?:TF|T|F)?)$/;

/** `declarations` tell which switches and environments there are. */
export function familyOf({ kind, name }: Name, declarations: readonly Occurrence[]): Family {
  const [, base, , signature = ""] = (kind === "command" && FUNCTION.exec(name)) || [];
  if (base) return variantsOf(base, signature.length);
  if (kind === "label" || kind === "guard") return forms(name, [kind, "", ""]);
  const word = kind === "command" ? name.slice(1) : name;
  const switches = [/^if(.+)/, /(.+)(?:true|false)$/].flatMap((pattern) => pattern.exec(word)?.[1] ?? []);
  for (const other of kind === "command" ? declarations : []) {
    if (other.definer === "newif" && switches.includes(other.name.slice(3)))
      return forms(other.name.slice(3), ["command", "\\if", ""], ["command", "\\", "true"], ["command", "\\", "false"]);
    if (other.kind === "environment" && (word === other.name || word === `end${other.name}`))
      return familyOf(other, []);
  }
  if (kind === "command") return forms(word, [kind, "\\", ""]);
  return forms(word, [kind, "", ""], ["command", "\\", ""], ["command", "\\end", ""]);
}

function forms(stem: string, ...members: [kind: Name["kind"], before: string, after: string][]): Family {
  const spelt = members.map(([kind, before, after]) => ({ kind, name: before + stem + after, before, after }));
  return {
    stem,
    affixesOf({ kind, name }) {
      const member = spelt.find((each) => each.name === name && each.kind === kind);
      return member && [member.before, member.after];
    },
  };
}

/** An expl3 function's variants, and the forms of a conditional. */
function variantsOf(stem: string, argumentCount: number): Family {
  return {
    stem,
    affixesOf({ kind, name }) {
      const [, base, ending = "", signature] = (kind === "command" && name.includes(stem) && FUNCTION.exec(name)) || [];
      return base === stem && signature?.length === argumentCount ? ["\\", ending] : undefined;
    },
  };
}
