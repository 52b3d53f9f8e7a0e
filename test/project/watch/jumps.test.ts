import { expect, test } from "vitest";
import { scratch, trayPackage } from "../../cli/harness.js";
import { eventually, startWatch } from "../../cli/watching.js";

async function serve(...flags) {
  const folder = scratch({ ...trayPackage(), ".hidden.tex": "private\n" });
  const watch = await startWatch(folder, "--serve", "0", ...flags);
  const post = async (route, body, headers) =>
    (
      await fetch(`${watch.url}.dtxkit/${route}`, {
        method: "POST",
        headers,
        body: typeof body === "string" ? body : JSON.stringify(body),
      })
    ).status;
  return { watch, post };
}

const click = (source) => ({ source, text: "A tray", offset: 0 });

test("only the preview's own pages, and editors, may jump", async () => {
  const { watch, post } = await serve();
  for (const origin of ["http://example.invalid", "http://127.0.0.1:1", "null"]) {
    expect(await post("click", click("11-11:tray.dtx"), { origin })).toBe(403);
    expect(await post("cursor", { file: "tray.dtx", line: 12 }, { origin })).toBe(403);
    expect((await fetch(`${watch.url}.dtxkit/events`, { headers: { origin } })).status).toBe(403);
  }
  expect(await post("cursor", { file: "tray.dtx", line: 12 })).toBe(200);
  expect(await post("click", click("12-12:tray.dtx"), { origin: watch.url.slice(0, -1) })).toBe(200);
  await eventually(() => expect(watch.output.match(/^tray\.dtx:\d+$/gm)).toEqual(["tray.dtx:12"]));
});

test("a click can name only a source of the project, and a wrong request is refused", async () => {
  const outside = scratch({ "other.tex": "private\n" });
  const { post } = await serve();
  for (const name of [outside.at("other.tex"), ".hidden.tex", "missing.tex", "."])
    expect(await post("click", click(`1-1:${name}`))).toBe(404);
  for (const body of ["", "null", "{", { file: "tray.dtx" }]) {
    expect(await post("cursor", body)).toBe(400);
    expect(await post("click", body)).toBe(404);
  }
  expect(await post("cursor", { file: "tray.ins", line: 1 })).toBe(404);
});

test("an editor that cannot be started is named, and the watch goes on", async () => {
  const { watch, post } = await serve("--editor", "./no-such-editor {file}");
  await post("click", click("12-12:tray.dtx"));
  await eventually(() => expect(watch.output).toContain("cannot start ./no-such-editor: ENOENT"));
  expect(await watch.interrupt()).toBe(0);
});

test.each([
  [["--editor", "vi {file}"], "--editor needs --serve"],
  [["--serve", "0", "--editor", "vi"], "write --editor with a program"],
  [["--serve", "0", "--editor", "{file} {file}"], "write --editor with a program"],
])("watch %j is a wrong call", async (flags, message) => {
  expect(await scratch(trayPackage()).dtxkit(["watch", ...flags])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});
