import { controlSequence } from "../../../tex/tokens.js";
import { binding, command, each, tex } from "../reader/binding.js";
import { addToHook, takeHook } from "../reader/hooks.js";
import { patchMacro } from "./definitions.js";

const ALIASES: Record<string, string> = {
  "begindocument/before": "begindocument",
  "begindocument/end": "begindocument",
};

export const hookCommands = binding(() => ({
  ignored: {
    m: "NewHook NewReversedHook ProvideHook ShowHook LogHook DisableGenericHook ActivateGenericHook SetDefaultHookLabel PushDefaultHookLabel AtBeginDvi AtBeginShipout",
    "m o": "RemoveFromHook",
    "m m": "NewMirroredHookPair NewHookWithArguments",
    "m m m m": "DeclareHookRule",
  },
  commands: {
    AddToHook: command("m o m", (reader, hook, _label, code) => {
      const [, target, side] = /^cmd\/(.*)\/(before|after)$/.exec(hook.name) ?? [];
      if (!target) return addToHook(reader, ALIASES[hook.name] ?? hook.name, code.tokens);
      patchMacro(reader, controlSequence(target), (body) =>
        side === "before" ? [...code.tokens, ...body] : [...body, ...code.tokens],
      );
    }),
    AddToHookNext: command("m m", (reader, hook, code) => addToHook(reader, hook.name, code.tokens, true)),
    ...each("UseHook UseOneTimeHook", () =>
      command("m", (reader, hook) => reader.engine.input.pushAll(takeHook(reader, hook.name))),
    ),
    AtBeginDocument: command("o m", (reader, _label, code) => {
      if (reader.isOn("@document@begun")) reader.engine.input.pushAll(code.tokens);
      else addToHook(reader, "begindocument", code.tokens);
    }),
  },
  macros: tex`
    \AtEndDocument{\AddToHook{enddocument}}
    \AtBeginEnvironment(o m){\AddToHook{env/#2/begin}}
    \AtEndEnvironment(o m){\AddToHook{env/#2/end}}
    \BeforeBeginEnvironment(o m){\AddToHook{env/#2/before}}
    \AfterEndEnvironment(o m){\AddToHook{env/#2/after}}
  `,
}));
