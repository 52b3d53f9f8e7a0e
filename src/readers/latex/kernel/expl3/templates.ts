/** The kernel's templates, which were once the xtemplate package, and its sockets. */
import { braced, controlSequence, stringTokens, trimSpaces, type Tokens } from "../../../../tex/tokens.js";
import type { Argument } from "../../reader/argument.js";
import { binding, choice, command, each, perDocument, scoped, tex } from "../../reader/binding.js";
import type { LatexReader } from "../../reader/reader.js";
import { sourceOf } from "../../reader/verbatim.js";
import { parameterText } from "./control.js";
import { pushCode } from "./library.js";
import { keyValues, splitAt } from "./values.js";

type Settings = Map<string, Tokens | undefined>;

interface Template {
  /** Each key's type, in the order in which they are assigned. */
  types: Map<string, string>;
  defaults: Settings;
  /** Each key's variable, or the code of its choices. */
  targets: Settings;
}

interface Instance {
  template: string;
  settings: Settings;
}

const VARIABLE_TYPES: Record<string, string> = {
  tokenlist: "tl",
  commalist: "clist",
  integer: "int",
  length: "dim",
  skip: "skip",
  muskip: "muskip",
  real: "fp",
  boolean: "bool",
};

/** Both by type and name. */
const declared = perDocument(() => ({
  templates: new Map<string, Template>(),
  instances: new Map<string, Instance>(),
}));
const inUse = scoped<Instance | undefined>(undefined);

const pathOf = (type: Argument, name: Argument): string => `${type.name}/${name.name}`;

function settingsIn(list: Tokens, base: Settings = new Map()): Settings {
  return new Map([...base, ...keyValues(list).map(([key, value]) => [sourceOf(key).trim(), value] as const)]);
}

function found<Item>(reader: LatexReader, items: Map<string, Item>, kind: string, path: string): Item {
  return items.get(path) ?? reader.engine.fail("package-error", `the ${kind} ${path} is unknown`);
}

const templateAt = (reader: LatexReader, path: string): Template =>
  found(reader, declared(reader).templates, "template", path);
const instanceAt = (reader: LatexReader, path: string): Instance =>
  found(reader, declared(reader).instances, "instance", path);

function declareInterface(reader: LatexReader, type: Argument, name: Argument, _count: Argument, keys: Argument): void {
  const template: Template = { types: new Map(), defaults: new Map(), targets: new Map() };
  for (const [written, value] of settingsIn(keys.tokens)) {
    const [key = "", keyType = ""] = written.split(/ *: */);
    template.types.set(key, keyType);
    template.defaults.set(key, value);
  }
  declared(reader).templates.set(pathOf(type, name), template);
}

/** The variable that a key sets, and the `g` of a global setter. */
function targetOf(written: Tokens): [variable: Tokens, scope: string] {
  const [, global, name] = /^(global)? *(?:name *\{(.*)\})?/.exec(sourceOf(written)) ?? [];
  return [name === undefined ? written.slice(-1) : [controlSequence(name)], global ? "g" : ""];
}

function declareCode(
  reader: LatexReader,
  type: Argument,
  name: Argument,
  count: Argument,
  targets: Argument,
  code: Argument,
): void {
  const path = pathOf(type, name);
  const template = templateAt(reader, path);
  template.targets = settingsIn(targets.tokens);
  const assigns = code.tokens.includes(controlSequence("AssignTemplateKeys"))
    ? []
    : [controlSequence("AssignTemplateKeys")];
  reader.push(
    tex`\long\gdef#1#2{#3#4}`,
    [controlSequence(`template ${path}`)],
    parameterText(count.integer),
    assigns,
    code.tokens,
  );
  for (const [key, target = []] of template.targets) {
    const kind = VARIABLE_TYPES[template.types.get(key) ?? ""];
    if (kind) {
      pushCode(reader.engine, tex`\cs_if_exist:NF #1 { #2 #1 }`, targetOf(target)[0], [
        controlSequence(`${kind}_new:N`),
      ]);
    }
  }
}

function assignment(reader: LatexReader, type: string, target: Tokens, value: Tokens): Tokens {
  const [variable, scope] = targetOf(target);
  const [, word = "", detail = ""] = /^([a-z]*) *\{? *([^{}]*?) *\}?$/.exec(type) ?? [];
  const call = (name: string, ...rest: Tokens): Tokens => [controlSequence(name), ...variable, ...rest];
  const text = sourceOf(value).trim();
  if (word === "choice") return settingsIn(target).get(text) ?? settingsIn(target).get("unknown") ?? [];
  if (word === "boolean") return call(`bool_${scope}set_${text === "true"}:N`);
  if (word === "function") return call(`cs_${scope}set:Npn`, ...parameterText(Number(detail))).concat(braced(value));
  if (word === "instance") {
    return call(`cs_${scope}set_protected:Npn`).concat(
      braced([controlSequence("UseInstance"), ...braced(stringTokens(detail)), ...braced(value)]),
    );
  }
  const kind = VARIABLE_TYPES[word] ?? reader.engine.fail("package-error", `${type} is not a type of key`);
  return call(`${kind}_${scope}set:Nn`).concat(braced(value));
}

function assignKeys(reader: LatexReader, instance: Instance | undefined, withDefaults: boolean): void {
  if (!instance) return;
  const { types, defaults, targets } = templateAt(reader, instance.template);
  const assignments = [...types].flatMap(([key, type]) => {
    const given = instance.settings.has(key) ? (instance.settings.get(key) ?? stringTokens("true")) : undefined;
    const value = given ?? (withDefaults ? defaults.get(key) : undefined);
    const [before, source] = splitAt(value ?? [], [controlSequence("KeyValue")], 2);
    const sourceKey = source && trimSpaces(before!).length === 0 ? sourceOf(source).replace(/[{} ]/g, "") : "";
    const resolved = sourceKey ? (instance.settings.get(sourceKey) ?? defaults.get(sourceKey)) : value;
    return resolved && targets.get(key) ? assignment(reader, type, targets.get(key)!, resolved) : [];
  });
  reader.engine.spend(assignments.length >> 2);
  reader.engine.input.pushAll(assignments);
}

function use(reader: LatexReader, instance: Instance): void {
  templateAt(reader, instance.template);
  reader.engine.set(inUse(reader), instance);
  reader.engine.input.push(controlSequence(`template ${instance.template}`));
}

export const templates = binding(() => ({
  ignored: { "m m": "DeclareObjectType NewTemplateType", m: "ShowSocket LogSocket" },
  commands: {
    DeclareTemplateInterface: command("m m m m", declareInterface),
    DeclareTemplateCode: command("m m m m m", declareCode),
    EditTemplateDefaults: command("m m m", (reader, type, name, list) => {
      const template = templateAt(reader, pathOf(type, name));
      template.defaults = settingsIn(list.tokens, template.defaults);
    }),
    DeclareInstance: command(
      "m m m m",
      (reader, type, name, template, list) =>
        void declared(reader).instances.set(pathOf(type, name), {
          template: pathOf(type, template),
          settings: settingsIn(list.tokens),
        }),
    ),
    DeclareInstanceCopy: command(
      "m m m",
      (reader, type, copy, original) =>
        void declared(reader).instances.set(pathOf(type, copy), { ...instanceAt(reader, pathOf(type, original)) }),
    ),
    EditInstance: command("m m m", (reader, type, name, list) => {
      const instance = instanceAt(reader, pathOf(type, name));
      instance.settings = settingsIn(list.tokens, instance.settings);
    }),
    UseInstance: command("m m", (reader, type, name) => use(reader, instanceAt(reader, pathOf(type, name)))),
    UseTemplate: command("m m m", (reader, type, name, list) =>
      use(reader, { template: pathOf(type, name), settings: settingsIn(list.tokens) }),
    ),
    AssignTemplateKeys: command("", (reader) => assignKeys(reader, inUse(reader).value, true)),
    ...each("SetTemplateKeys SetKnownTemplateKeys", () =>
      command("m m m", (reader, type, name, list) =>
        assignKeys(reader, { template: pathOf(type, name), settings: settingsIn(list.tokens) }, false),
      ),
    ),
    IfInstanceExistTF: choice("m m", (reader, type, name) => declared(reader).instances.has(pathOf(type, name))),
    NewSocketPlug: command("m m m", (reader, socket, plug, code) =>
      reader.push(
        tex`\long\gdef#1#2{#3}`,
        [controlSequence(`plug ${pathOf(socket, plug)}`)],
        parameterText(Number(reader.macroText(`inputs ${socket.name}`))),
        code.tokens,
      ),
    ),
  },
  macros: tex`
    \IfInstanceExistT#1#2#3{\IfInstanceExistTF{#1}{#2}{#3}{}}
    \IfInstanceExistF#1#2{\IfInstanceExistTF{#1}{#2}{}}
    \NewSocket(m m){\global\@namedef{inputs #1}{#2}\NewSocketPlug{#1}{noop}{}
      \ifnum#2=1 \NewSocketPlug{#1}{identity}{##1}\AssignSocketPlug{#1}{identity}\else\AssignSocketPlug{#1}{noop}\fi}
    \AssignSocketPlug(m m){\@namedef{socket #1}{\@nameuse{plug #1/#2}}}
    \UseSocket(m){\@nameuse{socket #1}}
  `,
}));
