/** l3keys, and the kernel's key-value options that build on it. */
import { allocate } from "../../../../tex/allocation.js";
import { showTokens } from "../../../../tex/display.js";
import type { Engine } from "../../../../tex/engine.js";
import type { Cell } from "../../../../tex/scopes.js";
import { tokenize } from "../../../../tex/tokenizer.js";
import { braced, controlSequence, other, stringTokens, type Tokens } from "../../../../tex/tokens.js";
import { register } from "../../../../tex/variables.js";
import { readerOf } from "../../reader/binding.js";
import { splitName, type Library } from "./library.js";
import { substituted } from "./sequences.js";
import {
  COMMA,
  commaItems,
  endOfItem,
  exists,
  expandedText,
  itemsOf,
  joined,
  keyValues,
  store,
  valueOf,
} from "./values.js";
import { prepared } from "./variants.js";

/** Groups restore a key, so it is replaced and never changed. */
interface Key {
  run?: (value: Tokens, setting: Setting) => void;
  fallback?: Tokens;
  value?: "required" | "forbidden";
  groups?: string[];
  inherits?: string[];
}

/** One call of `\keys_set:nn` or a relative. */
interface Setting {
  /** Takes the keys that are not set, where they are no fault. */
  unused?: Tokens[];
  onlyKnown?: boolean;
  selects?: (groups: string[]) => boolean;
}

/** The kernel's names for properties. */
const KERNEL_PROPERTIES: Record<string, string> = {
  code: "code:n",
  store: "tl_set:N",
  if: "legacy_if_set:n",
  notif: "legacy_if_set_inverse:n",
  usage: "usage:n",
  "pass-to-packages": "usage:n",
};

function keyAt({ state }: Engine, path: string): Cell<Key> {
  return state.cell<Key>(`key ${path}`, {});
}

function pathOf(engine: Engine, ...parts: (Tokens | string)[]): string {
  const texts = parts.map((part) => (typeof part === "string" ? part : expandedText(engine, part)));
  return texts
    .filter((text) => text !== "")
    .join("/")
    .split("/")
    .map((part) => part.trim())
    .join("/");
}

function setText(engine: Engine, name: string, text: string | Tokens): void {
  store(engine, [controlSequence(name)], typeof text === "string" ? stringTokens(text) : text);
}

function call(engine: Engine, name: string, ...values: Tokens[]): void {
  readerOf(engine).execute([controlSequence(name), ...values.flatMap(braced)]);
}

function parentOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

/** The key itself, or that of the same name in a module that its own inherits from. */
function findKey(engine: Engine, path: string): Key | undefined {
  const name = path.slice(path.lastIndexOf("/") + 1);
  const paths = [path, ...(keyAt(engine, parentOf(path)).value.inherits ?? []).map((module) => `${module}/${name}`)];
  return paths.map((candidate) => keyAt(engine, candidate).value).find(({ run }) => run);
}

function setKey(engine: Engine, module: string, name: Tokens, given: Tokens | undefined, setting: Setting): void {
  const path = pathOf(engine, module, name);
  const known = findKey(engine, path);
  const complain = (fault: string): void =>
    readerOf(engine).report("warning", "package-error", `the key ${path} ${fault}`);
  if ((setting.onlyKnown && !known) || setting.selects?.(known?.groups ?? []) === false) {
    return void setting.unused?.push(given ? [...name, other("="), ...braced(given)] : name);
  }
  const key = known ?? findKey(engine, `${parentOf(path)}/unknown`) ?? findKey(engine, `${module}/unknown`);
  if (!key) return complain("is unknown");
  if (key.value === (given ? "forbidden" : "required")) return complain(given ? "takes no value" : "needs a value");
  const value = given ?? keyAt(engine, path).value.fallback ?? key.fallback ?? [];
  for (const type of ["str", "tl"]) {
    setText(engine, `l_keys_path_${type}`, path);
    setText(engine, `l_keys_key_${type}`, path.slice(path.lastIndexOf("/") + 1));
  }
  setText(engine, "l_keys_value_tl", value);
  engine.spend(10);
  engine.nested(() => key.run!(value, setting));
}

function setKeys(engine: Engine, module: string, list: Tokens, setting: Setting = {}): void {
  for (const [name, value] of keyValues(list)) setKey(engine, module, name, value, setting);
}

function change(engine: Engine, path: string, fields: Key): void {
  const cell = keyAt(engine, path);
  engine.set(cell, { ...cell.value, ...fields });
}

function makeChoice(engine: Engine, path: string, isMultiple: boolean): void {
  const choose = (choice: Tokens, setting: Setting): void => {
    const chosen = pathOf(engine, path, choice);
    const run = keyAt(engine, chosen).value.run ?? keyAt(engine, `${path}/unknown`).value.run;
    if (run) run(choice, setting);
    else
      readerOf(engine).report(
        "warning",
        "package-error",
        `the key ${path} has no choice ${expandedText(engine, choice)}`,
      );
  };
  change(engine, path, {
    run: (value, setting) => (isMultiple ? commaItems(value) : [value]).forEach((choice) => choose(choice, setting)),
  });
}

/** `.tl_set:N` and its like, for every type. False if `property` is not one of them. */
function defineStore(engine: Engine, path: string, property: string, target: Tokens): boolean {
  const [, type, scope, verb, manner] = /^([a-z_]+?)_(g?)(set|put)(?:_(e|x|inverse|protected))?$/.exec(property) ?? [];
  if (!type) return false;
  const setter = `${type}_${scope}${verb}`;
  if (type !== "legacy_if" && !type.startsWith("cs") && !exists(engine, target)) call(engine, `${type}_new:N`, target);
  if (type === "bool" || type === "legacy_if") {
    makeChoice(engine, path, false);
    change(engine, path, { fallback: stringTokens("true") });
    for (const value of [true, false]) {
      const name = `${setter}_${value !== (manner === "inverse")}:${type === "bool" ? "N" : "n"}`;
      change(engine, `${path}/${value}`, { run: () => call(engine, name, target) });
    }
  } else if (type.startsWith("cs")) {
    const definer = controlSequence(`${setter}${manner ? "_protected" : ""}:Npn`);
    change(engine, path, { run: (value) => readerOf(engine).execute([definer, ...target, ...braced(value)]) });
  } else if (type === "prop") {
    change(engine, path, {
      run: (value) =>
        call(engine, `${setter}:Nnn`, target, valueOf(engine, [controlSequence("l_keys_key_str")]), value),
    });
  } else {
    change(engine, path, { run: (value) => call(engine, `${setter}:N${manner ?? "n"}`, target, value) });
  }
  return true;
}

function defineProperty(engine: Engine, module: string, path: string, property: string, values: Tokens[]): void {
  const [first = [], second = []] = values;
  const runCode = (code: Tokens, value: Tokens): void => readerOf(engine).execute(substituted(engine, code, [value]));
  const names = (): string[] => commaItems(first).map((item) => pathOf(engine, item));
  switch (property) {
    case "code":
      return change(engine, path, { run: (value) => runCode(first, value) });
    case "default":
      return change(engine, path, { fallback: first });
    case "initial":
      return setKey(engine, "", stringTokens(path), first, {});
    case "meta": {
      const [target, list] = values.length > 1 ? [pathOf(engine, first), second] : [module, first];
      return change(engine, path, {
        run: (value, setting) => setKeys(engine, target, substituted(engine, list, [value]), setting),
      });
    }
    case "choice":
    case "multichoice":
      return makeChoice(engine, path, property === "multichoice");
    case "choices":
    case "multichoices":
      makeChoice(engine, path, property === "multichoices");
      return commaItems(first).forEach((choice, index) =>
        change(engine, pathOf(engine, path, choice), {
          run(value) {
            for (const type of ["tl", "str"]) {
              setText(engine, `l_keys_choice_${type}`, type === "tl" ? choice : showTokens(engine, choice));
            }
            call(engine, "int_set:Nn", [controlSequence("l_keys_choice_int")], stringTokens(String(index + 1)));
            runCode(second, value);
          },
        }),
      );
    case "value_required":
    case "value_forbidden":
      return change(engine, path, {
        value: names()[0] === "false" ? undefined : property === "value_required" ? "required" : "forbidden",
      });
    case "groups":
      return change(engine, path, { groups: names() });
    case "inherit":
      return change(engine, path, { inherits: names() });
    case "undefine":
      return engine.set(keyAt(engine, path), {});
    case "usage":
      return;
    default:
      if (!defineStore(engine, path, property, first)) {
        readerOf(engine).report("warning", "package-error", `.${property} is not a property of keys`);
      }
  }
}

function defineKeys(engine: Engine, module: string, list: Tokens): void {
  for (const [name, value = []] of keyValues(list)) {
    const text = expandedText(engine, name);
    const dot = text.lastIndexOf(".");
    const written = text.slice(dot + 1).trim();
    const [property, signature] = splitName(KERNEL_PROPERTIES[written] ?? written);
    const given = signature.length < 2 || signature.endsWith("p") ? [value] : itemsOf(value);
    const values =
      signature === "cp"
        ? [[...prepared(engine, "c", itemsOf(value)[0] ?? []), ...value.slice(endOfItem(value, 0))]]
        : given.map((tokens, index) => prepared(engine, signature[index] ?? "n", tokens));
    engine.spend(20);
    defineProperty(engine, module, pathOf(engine, module, text.slice(0, Math.max(0, dot))), property, values);
  }
}

/** Sets the keys that the class's options name, and then all that the file was given. */
function processOptions(engine: Engine, module: string, withGlobal = true): void {
  const { current, classOptions = [] } = readerOf(engine).packages;
  const setEach = (options: string[], setting: Setting): void => {
    for (const option of options) {
      setText(engine, "CurrentOption", tokenize(option));
      setKeys(engine, module, tokenize(option), setting);
    }
  };
  const isClass = current?.file.endsWith(".cls") === true;
  if (withGlobal && !isClass) setEach(classOptions, { onlyKnown: true });
  setEach(current?.options ?? [], { onlyKnown: isClass && !findKey(engine, `${module}/unknown`) });
}

export function defineKeyFunctions(library: Library): void {
  const selecting = (engine: Engine, list: Tokens, wanted: boolean): Setting["selects"] => {
    const names = commaItems(list).map((item) => pathOf(engine, item));
    return (groups) => groups.some((group) => names.includes(group)) === wanted;
  };
  const setSome = (engine: Engine, module: Tokens, list: Tokens, setting: Setting, rest: Tokens | undefined): void => {
    const unused: Tokens[] = [];
    setKeys(engine, pathOf(engine, module), list, { ...setting, unused });
    if (rest) store(engine, rest, joined(unused, [COMMA]));
  };
  library.does("keys_define:nn", (engine, module, list) => defineKeys(engine, pathOf(engine, module), list));
  library.does("keys_set:nn", (engine, module, list) => setKeys(engine, pathOf(engine, module), list));
  library.does("keys_set_known:nn keys_set_known:nnN keys_set_known:nnnN", (engine, module, list, ...rest) =>
    setSome(engine, module, list, { onlyKnown: true }, rest.at(-1)),
  );
  for (const [name, wanted] of Object.entries({ groups: true, filter: false, exclude_groups: false })) {
    library.does(
      `keys_set_${name}:nnn keys_set_${name}:nnnN keys_set_${name}:nnnnN`,
      (engine, module, groups, list, ...rest) =>
        setSome(engine, module, list, { selects: selecting(engine, groups, wanted) }, rest.at(-1)),
    );
  }
  library.does("keys_precompile:nnN", (engine, module, list, variable) =>
    store(engine, variable, [controlSequence("keys_set:nn"), ...braced(module), ...braced(list)]),
  );
  library.tests(
    "keys_if_exist:nn keys_if_choice_exist:nnn",
    (engine, ...parts) => findKey(engine, pathOf(engine, ...parts)) !== undefined,
  );
  library.does("__keys_options:n", (engine, module) => processOptions(engine, pathOf(engine, module)));
  library.does("__keys_local_options:n", (engine, module) => processOptions(engine, pathOf(engine, module), false));
  library.yields("keyval_parse:nnn keyval_parse:NNn", (_, alone, withValue, list) =>
    keyValues(list).flatMap(([key, value]) =>
      value ? [...withValue, ...braced(key), ...braced(value)] : [...alone, ...braced(key)],
    ),
  );
  library.holds(
    `l_keys_key_str l_keys_key_tl l_keys_path_str l_keys_path_tl l_keys_value_tl l_keys_choice_tl
    l_keys_choice_str`,
    "",
  );
  library.define("l_keys_choice_int", (engine) => register("count", allocate(engine, "count")));
  library.ignores("keys_show:nn keys_log:nn");
}
