import { binding, blockEnvironment, command, tex } from "../reader/binding.js";
import { division } from "../reader/nodes.js";

/** The page's layout breaks a long frame, so the real package is to leave it whole. */
export const mdframedBackEnd = binding(() => ({
  commands: { "@mdf@unindented": command("", ({ builder }) => void (builder.frame.continued = true)) },
  macros: tex`
    \mdf@put@frame{\mdf@put@frame@standalone}
    \mdf@trivlist#1{\par\vspace{#1}}
    \endmdf@trivlist{\par\vspace{\mdf@skipbelow@length}}
  `,
  setup: (reader) => reader.runTex(tex`\appto\mdf@par@local{\@mdf@unindented}`),
}));

export const mdframed = binding(() => ({
  requires: ["color"],
  ignored: { m: "mdfsetup", "m m": "mdfdefinestyle" },
  environments: {
    mdframed: blockEnvironment("o", (reader, options) => {
      const title = options?.keys.get("frametitle");
      if (title) reader.push(tex`\noindent\textbf{#1}\par`, title.tokens);
      return (blocks) => division("frame", blocks);
    }),
  },
  macros: tex`
    \newmdenv(O{} m){\newenvironment{#2}[1][]{\mdframed[{#1,##1}]}{\endmdframed}}
    \surroundwithmdframed(O{} m){\BeforeBeginEnvironment{#2}{\begin{mdframed}[#1]}\AfterEndEnvironment{#2}{\end{mdframed}}}
  `,
}));
