import { binding, command, each, tex } from "../reader/binding.js";
import { declare, marking, resetAll, uses } from "./glossaries.js";

export const acCommands = binding(() => ({
  commands: {
    ...uses("usual", "ac", "acp"),
    ...uses("short", "acs", "acsp"),
    ...uses("long", "acl", "aclp"),
    ...uses("full", "acf", "acfp"),
    ...each("acused acuse", () => marking(true)),
    acreset: marking(false),
    acresetall: resetAll,
  },
}));

export const acronym = binding(() => ({
  parts: [acCommands],
  commands: each("acrodef newacro", () =>
    command("m o m", (reader, label, short, long) =>
      declare(reader, label, undefined, { short: short ?? label, long }),
    ),
  ),
  macros: tex`
    \acronym(o){\description}
    \endacronym{\enddescription}
    \acro(m o m){\IfValueTF{#2}{\acrodef{#1}[#2]{#3}}{\acrodef{#1}{#3}}\item[\acs{#1}]#3}
    \acroextra#1{#1}
  `,
}));
