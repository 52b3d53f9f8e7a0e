/** `\begin` and `\end`. */
import type { Place } from "../../../host/diagnostics.js";
import { expandFully } from "../../../tex/arguments.js";
import { primitive, relax } from "../../../tex/meaning.js";
import { tokenize } from "../../../tex/tokenizer.js";
import { controlSequence, type Tokens } from "../../../tex/tokens.js";
import { binding, command, expansion, tex, unobserved } from "../reader/binding.js";
import { reportUnclosed } from "../reader/faults.js";
import { takeHook } from "../reader/hooks.js";
import type { LatexReader } from "../reader/reader.js";
import { sourceOf } from "../reader/verbatim.js";

interface OpenEnvironment {
  name: string;
  /** How many groups were open before it. */
  groups: number;
  place: Place;
}

/** Where a package is missing, running the body of such an environment would do more harm than showing it. */
const NAMES_CODE = /verb|code|listing|example|sample|demo|source/i;

const CURRENT = controlSequence("@currenvir");
/** Starts the name of the command that ends an environment. Unlike an action, a name means the same in the next reading. */
const END_OF = "end of the environment ";

export const openEnvironments = unobserved<OpenEnvironment[]>(() => []);

/** The name that the author wrote in the innermost `\begin`. */
export function currentEnvironment(reader: LatexReader): string {
  return sourceOf(reader.macroBody("@currenvir"));
}

function begin(reader: LatexReader, name: string, nameTokens: Tokens): void {
  const { engine, builder } = reader;
  const open = openEnvironments(reader);
  const { depth } = builder;
  const count = open.push({ name, groups: engine.scopes.depth, place: engine.place });
  engine.beginGroup("semi", () => {
    builder.closeTo(depth);
    open.length = Math.min(open.length, count - 1);
  });
  reader.setMacro("@currenvir", nameTokens);
  if (reader.realKernel) reader.runTex(tex`\@ignorefalse`);
  const start = controlSequence(name);
  if (reader.isDefined(start) || (engine.meaningOf(start) && !reader.realKernel) || name === "document")
    engine.input.push(start);
  else if (reader.packages.anyFailed && NAMES_CODE.test(name)) {
    reader.warnOnce(
      "unknown-environment",
      `the environment ${name} is unknown`,
      "going by its name, its body was shown as code.",
    );
    engine.input.push(controlSequence("@unknown@code"));
  } else
    reader.warnOnce("unknown-environment", `the environment ${name} is unknown`, "its body was read as ordinary text.");
  engine.input.pushAll(takeHook(reader, `env/${name}/begin`));
}

function end(reader: LatexReader, name: string): void {
  const { engine } = reader;
  const open = openEnvironments(reader);
  const innermost = open.at(-1);
  const isAsLatexSeesIt = engine.scopes.groups.at(-1)?.kind === "semi" && currentEnvironment(reader) === name;
  // Real code may have swapped the environment's group for another.
  const isSwapped = isAsLatexSeesIt && engine.names.levels[CURRENT >> 4] === engine.scopes.depth;
  if (isSwapped) return finishEnd(reader, name, engine.scopes.depth - 1);
  // An author's code may rename the environment that is open.
  const closed = currentEnvironment(reader) === name ? innermost : open.findLast((entry) => entry.name === name);
  if (!closed) engine.fail("stray-end", `\\end{${name}} has no \\begin{${name}}`, { hint: "it was passed over." });
  if (innermost && closed !== innermost) {
    reader.report(
      "warning",
      "unclosed-environment",
      `\\begin{${innermost.name}} is ended by \\end{${name}}`,
      {},
      innermost.place,
    );
  }
  reportUnclosed(reader, closed!.groups, Infinity);
  finishEnd(reader, name, closed!.groups);
}

function finishEnd(reader: LatexReader, name: string, groups: number): void {
  const { engine } = reader;
  // It comes after what `\aftergroup` has left to be read.
  const after = takeHook(reader, `env/${name}/after`);
  if (after.length > 0 || reader.realKernel || reader.isOn("@ignore"))
    reader.push(tex`#1\if@ignore\@ignorefalse\ignorespaces\fi`, after);
  engine.endGroupsTo(groups);
}

export const environments = binding(() => ({
  commands: {
    begin: expansion(
      "m",
      (reader, argument) => {
        const tokens = expandFully(reader.engine, argument.tokens);
        const name = sourceOf(tokens);
        // Within a document that gathers others, it is an environment like any other.
        if (name === "document" && !reader.isOn("@document@begun"))
          return reader.realKernel ? tokenize(tex`\real@begin{document}`) : [controlSequence("document")];
        return [...takeHook(reader, `env/${name}/before`), reader.engine.action(() => begin(reader, name, tokens))];
      },
      { protected: true },
    ),
    // It expands, so that a table sees the end of its last row without starting another.
    end: expansion(
      "m",
      (reader, argument) => {
        const name = reader.expandToString(argument.tokens);
        const finish = controlSequence(`end${name}`);
        if (name === "document" && !openEnvironments(reader).some((open) => open.name === name)) return [finish];
        const defined = reader.engine.meaningOf(finish) ?? relax;
        return [
          ...takeHook(reader, `env/${name}/end`),
          ...(defined === relax ? [] : [finish]),
          controlSequence(END_OF + name),
        ];
      },
      { protected: true },
    ),
    "@checkend": command("m", () => {}),
  },
  macros: tex`
    \@currenvir{document}
    \@currenvline{}
    \@ignoretrue{\global\let\if@ignore\iftrue}
    \@ignorefalse{\global\let\if@ignore\iffalse}
    \ignorespacesafterend{\@ignoretrue}
  `,
  setup(reader) {
    reader.engine.libraries.push((name) =>
      name.startsWith(END_OF) ? primitive("relax", () => end(reader, name.slice(END_OF.length))) : undefined,
    );
  },
}));
