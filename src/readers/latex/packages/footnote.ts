import { currentEnvironment } from "../kernel/environments.js";
import { binding, choice, tex } from "../reader/binding.js";

/** Notes get out of any box here, so only the environment forms are new. */
export const footnote = binding(() => ({
  ignored: { "": "savenotes endsavenotes spewnotes", "o m": "makesavenoteenv" },
  commands: {
    "fn@if@environment": choice(
      "m",
      (reader, name) => currentEnvironment(reader) === name.raw && reader.builder.frame.kind !== "footnote",
    ),
  },
  macros: tex`
    \fn@note=\footnote
    \fn@text=\footnotetext
    \footnote{\fn@if@environment{footnote}{\fn@open\fn@note}\fn@note}
    \footnotetext{\fn@if@environment{footnotetext}{\fn@open\fn@text}\fn@text}
    \fn@open(m o){\IfValueTF{#2}{#1[#2]}{#1}\bgroup}
    \endfootnote{\egroup}
    \endfootnotetext{\egroup}
  `,
}));
