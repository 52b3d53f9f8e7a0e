import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { repository, scratch } from "../cli/harness.js";
import { edit } from "./editing.js";

test("npm run vsix packs all that the manifest names, and calls only commands that the server has", async () => {
  const target = scratch().at("dtxkit.vsix");
  execFileSync("npm", ["run", "--silent", "vsix", "--", target], { cwd: repository });
  const files = unzipSync(readFileSync(target));
  const textOf = (name) => strFromU8(files[posix.join("extension", name)]);
  const { main, version, contributes } = JSON.parse(textOf("package.json"));
  const { client } = await edit();
  expect(version).toBe(client.server.serverInfo.version);
  expect(textOf("../extension.vsixmanifest")).toContain(`Version="${version}"`);
  expect(JSON.parse(textOf(contributes.grammars[0].path)).scopeName).toBe(contributes.grammars[0].scopeName);
  expect(JSON.parse(textOf(contributes.languages[0].configuration)).comments.lineComment).toBe("%");
  expect(textOf("THIRD-PARTY-LICENSES.txt")).toContain("vscode-languageclient");
  const known = [...client.server.capabilities.executeCommandProvider.commands, contributes.commands[0].command];
  expect(known).toEqual(expect.arrayContaining(textOf(main).match(/dtxkit\.\w+Preview/g)));
});
