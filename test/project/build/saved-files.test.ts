import { expect, test } from "vitest";
import { dtxkit, manPage, scratch, trayPackage } from "../../cli/harness.js";

const PROJECT = {
  ...trayPackage({ prose: "A tray holds cafés." }),
  "extra.tex": "More – much more.\n",
  "dtxkit.toml": 'paper = "a4"\n[defines]\nreader = "élève"\n',
  "build.lua": '-- A comment\nmodule = "tray"\n',
  "tool.1.md": `---\ndate: 2020-01-02\n---\n${manPage("tool", 1, "Naïve.")}`,
  "relay.8": ".TH RELAY 8\n.SH NAME\nrelay \\- passes on déjà vu\n",
  "relay.conf.5.pod": "=head1 NAME\n\nrelay.conf - settings\n",
};

const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");

async function build(files, directory = "project") {
  const folder = scratch(
    Object.fromEntries(Object.entries(files).map(([name, data]) => [`${directory}/${name}`, data])),
  );
  const { status, stderr } = await dtxkit(folder.at(directory), "build --strict --out ../out");
  return { status, stderr, files: folder.contents() };
}

test.each([
  ["a byte-order mark", (text) => `\ufeff${text}`],
  ["UTF-16", utf16],
  ["big-endian UTF-16", (text) => utf16(text).swap16()],
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["CR", (text) => text.replaceAll("\n", "\r")],
  ["no last line end", (text) => text.trimEnd()],
])("a project saved with %s gives the same bytes", async (_, save) => {
  const clean = await build(PROJECT);
  expect(clean).toMatchObject({
    status: 0,
    files: { "tray.pdf": expect.any(String), "relay.conf.5": expect.any(String) },
  });
  expect(await build(Object.fromEntries(Object.entries(PROJECT).map(([name, text]) => [name, save(text)])))).toEqual(
    clean,
  );
});

test("so does one in a folder with spaces and accents", async () => {
  expect(await build(PROJECT, "mes données")).toEqual(await build(PROJECT));
});

test("upper-case endings are found", async () => {
  const files = Object.entries(trayPackage()).map(([name, text]) => [
    name.replace(/\.\w+$/, (ending) => ending.toUpperCase()),
    text.replaceAll("tray.dtx", "tray.DTX"),
  ]);
  const built = await build({ ...Object.fromEntries(files), "tool.1.MD": manPage("tool", 1) });
  expect(Object.keys(built.files)).toEqual(expect.arrayContaining(["tray.sty", "tray.pdf", "tool.1"]));
});
