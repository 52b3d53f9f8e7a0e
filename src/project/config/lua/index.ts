import { dirname, resolve } from "node:path";
import { InputError } from "../../../host/diagnostics.js";
import type { Host, Source } from "../../../host/host.js";
import type { Limits } from "../../../host/limits.js";
import type { BuildScript, Layer, LoadOptions } from "../config.js";
import { interpreterFor } from "./interpreter.js";
import { nativesFor } from "./natives.js";
import { prelude } from "./prelude.js";
import { Sandbox } from "./sandbox.js";
import { placeOfFunction, unhonoured } from "./unhonoured.js";
import { fileVariables, readVariables } from "./variables.js";

interface ScriptOptions extends LoadOptions {
  limits: Limits;
  /** Ids of warnings that are switched off. */
  quiet: string[];
}

export async function readBuildLua(source: Source, host: Host, options: ScriptOptions): Promise<Layer> {
  const { path } = source;
  const { target = "doc" } = options;
  const sandbox = new Sandbox(await interpreterFor(host), path, options.limits);
  let reportsSkips = !options.quiet.includes("hook-skipped");
  let skipsWork = false;
  const skip = (action: string, output?: string): void => {
    skipsWork ||= output === undefined;
    if (!reportsSkips) return;
    host.diagnostics.report(
      "warning",
      "hook-skipped",
      `${action.trim().split("\n", 1).join()} is skipped`,
      sandbox.place(),
      {
        hint: `build.lua runs no program and changes no file here. It went on as if that had worked and printed ${output ?? "nothing"}.`,
      },
    );
  };
  sandbox.install(
    prelude,
    nativesFor(path, host, () => sandbox.place(), skip),
    {
      options: { ...options.scriptOptions, target },
      environment: options.environment ?? {},
      defaults: Object.fromEntries(Object.values(fileVariables)),
    },
  );
  sandbox.call("dofile", path);
  sandbox.call("dtxkit_defaults");
  const script = scriptOf(sandbox, source, target, skipsWork);
  // Asking a script for its modules runs its main function, whose other doings are l3build's business.
  const reported = reportsSkips;
  reportsSkips = false;
  const layer = readVariables(sandbox, path, host);
  reportsSkips = reported;
  // A script that runs TeX by itself leaves `typesetexe` at its default, which then says nothing.
  if (layer.typesetting?.program === "pdflatex" && script.skippedHooks.some(({ name }) => /^(typeset|tex)$/.test(name)))
    delete layer.typesetting.program;
  // In l3build, `tagfiles` means nothing without `update_tag`.
  if (!script.updateTag) delete layer.files?.tag;
  return { ...layer, script };
}

function scriptOf(sandbox: Sandbox, source: Source, target: string, skipsWork: boolean): BuildScript {
  const get = sandbox.globals(["update_tag", "builddir"]);
  const updateTagPlace = placeOfFunction(get("update_tag"));
  const skippedHooks = unhonoured(sandbox, source, target);
  return {
    skippedHooks,
    mayMakeFiles: skipsWork || skippedHooks.some(({ forTex }) => !forTex),
    buildFolder: resolve(dirname(source.path), String(get("builddir"))),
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
