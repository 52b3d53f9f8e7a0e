import { InputError, type Place } from "../../../host/diagnostics.js";
import type { Host, Source } from "../../../host/host.js";
import type { Limits } from "../../../host/limits.js";
import type { BuildScript, Layer, LoadOptions } from "../config.js";
import { nativesFor } from "./natives.js";
import { prelude } from "./prelude.js";
import { Sandbox } from "./sandbox.js";
import { LuaFunction, type FromLua } from "./values.js";
import { fileVariables, readVariables } from "./variables.js";

/** The functions that a script may replace to change what is built. Those for tests do not concern us. */
const buildHooks = [
  ..."bundleunpack unpack docinit_hook typeset_demo_tasks typeset doc".split(" "),
  ..."install_files copyctan bundlectan ctan".split(" "),
];

interface ScriptOptions extends LoadOptions {
  limits: Limits;
  /** Ids of warnings that are switched off. */
  quiet: string[];
}

export function readBuildLua({ path }: Source, host: Host, options: ScriptOptions): Layer {
  const sandbox = new Sandbox(path, options.limits);
  let reportsSkips = !options.quiet.includes("hook-skipped");
  const skip = (action: string, output = "nothing"): void => {
    if (!reportsSkips) return;
    host.diagnostics.report(
      "warning",
      "hook-skipped",
      `${action.trim().split("\n", 1).join()} is skipped`,
      sandbox.place(),
      {
        hint: `build.lua runs no program and changes no file here. It went on as if that had worked and printed ${output}.`,
      },
    );
  };
  sandbox.install(
    prelude,
    nativesFor(path, host, () => sandbox.place(), skip),
    {
      target: options.target ?? "doc",
      environment: options.environment ?? {},
      defaults: Object.fromEntries(Object.values(fileVariables)),
    },
  );
  sandbox.call("dofile", path);
  sandbox.call("dtxkit_defaults");
  const script = scriptOf(sandbox);
  // Asking a script for its modules runs its main function, whose other doings are l3build's business.
  const reported = reportsSkips;
  reportsSkips = false;
  const layer = readVariables(sandbox, path, host);
  reportsSkips = reported;
  // In l3build, `tagfiles` means nothing without `update_tag`.
  if (!script.updateTag) delete layer.files?.tag;
  return { ...layer, script };
}

function scriptOf(sandbox: Sandbox): BuildScript {
  const get = sandbox.globals([...buildHooks, "specialtypesetting", "target_list", "update_tag"]);
  const field = (table: FromLua, key: string): FromLua => (table instanceof Map ? table.get(key) : undefined);
  const special = get("specialtypesetting");
  const targets = get("target_list");
  const hooks: [string, FromLua][] = [
    ...buildHooks.map((name): [string, FromLua] => [name, get(name)]),
    ...["ctan", "doc", "install", "unpack"].map((name): [string, FromLua] => [
      `target_list.${name}`,
      field(field(targets, name), "func"),
    ]),
    ...[...(special instanceof Map ? special : [])].map(([name, entry]): [string, FromLua] => [
      `specialtypesetting for ${name}`,
      field(entry, "func"),
    ]),
  ];
  const updateTagPlace = placeOf(get("update_tag"));
  return {
    skippedHooks: hooks.flatMap(([name, hook]) => {
      const place = placeOf(hook);
      return place ? [{ name, place }] : [];
    }),
    updateTag:
      updateTagPlace &&
      ((name, content, version, date) => {
        const updated = sandbox.call("update_tag", name, content, version, date);
        if (updated instanceof Buffer) return updated;
        throw new InputError("lua-error", `update_tag returns no text for ${name}`, updateTagPlace, {
          hint: "end it with `return content`. No file was changed.",
        });
      }),
    afterTag: (version, date) => void sandbox.call("tag_hook", version, date),
  };
}

/** Where one of the project's files defined this function, if one did. */
function placeOf(value: FromLua): Place | undefined {
  if (!(value instanceof LuaFunction) || !value.chunk.startsWith("@")) return undefined;
  return { file: value.chunk.slice(1), line: value.line, column: 1 };
}
