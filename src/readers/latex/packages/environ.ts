/** The environ package: environments whose code gets their body as a macro. */
import { braced, trimSpaces } from "../../../tex/tokens.js";
import { binding, command, each, tex } from "../reader/binding.js";
import { namedToken, readEnvironmentBody } from "../reader/signature.js";

export const environ = binding(() => ({
  requires: ["trimspaces"],
  commands: {
    "env@save@body": command("m m", (reader, name, code) => {
      reader.setMacro(namedToken(reader.engine, name.tokens), trimSpaces(readEnvironmentBody(reader.engine)));
      reader.engine.input.pushAll(code.tokens);
    }),
    ...each("collect@body Collect@Body", () =>
      command("m", ({ engine }, code) =>
        engine.input.pushAll([...code.tokens, ...braced(readEnvironmentBody(engine))]),
      ),
    ),
    "env@define": command("m m o o m o", (reader, definer, name, count, fallback, code, final) => {
      const parameters = (count ? "[#3]" : "") + (fallback ? "[{#4}]" : "");
      reader.push(
        tex`#1{#2}${parameters}{\edef\env@ending{\unexpanded{#5}}\env@save@body#6{#7}}{\env@ending}`,
        definer.tokens,
        name.tokens,
        count?.tokens ?? [],
        fallback?.tokens ?? [],
        final?.tokens ?? reader.macroBody("env@finalcode"),
        reader.macroBody("env@BODY"),
        code.tokens,
      );
    }),
  },
  macros: tex`
    \NewEnviron{\env@define\newenvironment}
    \RenewEnviron{\env@define\renewenvironment}
    \environbodyname#1{\def\env@BODY{#1}}
    \environfinalcode#1{\def\env@finalcode{#1}}
    \env@BODY{\BODY}
    \env@finalcode{\ignorespacesafterend}
  `,
}));
