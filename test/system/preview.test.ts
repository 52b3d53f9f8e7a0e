import { execFileSync } from "node:child_process";
import { chromium } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { scratch, trayPackage } from "../cli/harness.js";
import { eventually, startWatch } from "../cli/watching.js";
import { edit } from "../editor/editing.js";

const FILLER = "A paragraph that makes the page long.\n%\n% ".repeat(150);
const source = (word) => trayPackage({ prose: `${FILLER}The word is ${word}.` })["tray.dtx"];

async function browse(url) {
  const executablePath = execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
  const browser = await chromium.launch({ executablePath });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(url);
  /** Where a word is in the window. It is scrolled to first, if `reveal`. */
  const boxOf = (word, reveal = false) =>
    page.evaluate(
      async ([wanted, scrolls]) => {
        await document.fonts.ready;
        const texts = document.createTreeWalker(document.querySelector("main"), NodeFilter.SHOW_TEXT);
        while (!texts.nextNode().data.includes(wanted));
        const [node, range] = [texts.currentNode, new Range()];
        range.setStart(node, node.data.indexOf(wanted));
        range.setEnd(node, range.startOffset + wanted.length);
        if (scrolls) node.parentElement.scrollIntoView({ block: "center", behavior: "instant" });
        return range.getBoundingClientRect().toJSON();
      },
      [word, reveal],
    );
  return {
    page,
    shows: (text) => eventually(async () => expect(await page.locator("body").innerText()).toContain(text)),
    async click(word) {
      const { x, y, width, height } = await boxOf(word, true);
      await page.mouse.click(x + width / 2, y + height / 2);
    },
    /** Waits until the word is in view, under a mark of at most this many rows. */
    marks: (word, rows) =>
      eventually(async () => {
        const { y, height } = await boxOf(word);
        const mark = await page.locator("#dtxkit-cursor").boundingBox({ timeout: 1000 });
        expect(y + height / 2).toBeGreaterThan(Math.max(0, mark.y));
        expect(y + height / 2).toBeLessThan(Math.min(page.viewportSize().height, mark.y + mark.height));
        expect(mark.height).toBeLessThan(rows * 1.8 * height);
      }),
  };
}

const marked = {
  ...trayPackage({
    prose: `The OPENING of a paragraph\n% with \\emph{STRESS} in it\n% and its CLOSING.\n%\n% ${FILLER}\n% \\section{HEADING}`,
    code: "\\newcommand\\trayword{}\n\n\\def\\a{FIRST}\n\\def\\b{LAST}",
  }),
  "extra.tex": "\n\n\\begin{itemize}\n\\item One\n\\item ELSEWHERE\n\\end{itemize}\n",
};
const lineOf = (word, name = "tray.dtx") => marked[name].slice(0, marked[name].indexOf(word)).split("\n").length;

test("the page follows the source, keeps its place, and shows errors over the last good text", async () => {
  const folder = scratch({ ...trayPackage(), "tray.dtx": source("first") });
  const watch = await startWatch(folder, "--serve", "0");
  const { page, shows } = await browse(watch.url);
  await shows("The word is first.");
  await page.evaluate(() => scrollTo({ top: 1500, behavior: "instant" }));

  folder.write({ "tray.dtx": source("second") });
  await shows("The word is second.");
  await eventually(async () => expect(await page.evaluate(() => scrollY)).toBe(1500));

  folder.write({ "tray.dtx": source("\\def\\a{\\a}\\a") });
  await eventually(async () => expect(await page.getByRole("alert").innerText()).toMatch(/^tray\.dtx:\d+:\d+: error/));
  await shows("The word is second.");

  folder.write({ "tray.dtx": source("third") });
  await shows("The word is third.");
  await eventually(async () => expect(await page.getByRole("alert").count()).toBe(0));
  expect(await watch.interrupt()).toBe(0);
});

test("a click leads to the source line, and starts the editor that the user named", async () => {
  const folder = scratch(marked);
  const editor = scratch({
    "editor.cjs": 'require("fs").appendFileSync(__dirname + "/log", process.argv.slice(2) + "\\n")',
  });
  const watch = await startWatch(
    folder,
    "--serve",
    "0",
    "--editor",
    `"${process.execPath}" "${editor.at("editor.cjs")}" +{line} {file}`,
  );
  const { click } = await browse(watch.url);
  let expected = "";
  for (const word of ["OPENING", "STRESS", "CLOSING", "ELSEWHERE", "FIRST", "LAST"]) {
    const name = word === "ELSEWHERE" ? "extra.tex" : "tray.dtx";
    await click(word);
    expected += `+${lineOf(word, name)},${folder.at(name)}\n`;
    await eventually(() => expect(editor.read("log")).toBe(expected));
    await eventually(() => expect(watch.output).toContain(`${name}:${lineOf(word, name)}\n`));
  }
});

test("the editor's cursor scrolls the page, also to another page of a split manual", async () => {
  const watch = await startWatch(scratch({ ...marked, "dtxkit.toml": "splitHtml = true" }), "--serve", "0");
  const { marks } = await browse(watch.url);
  for (const [word, rows, file = "tray.dtx"] of [
    ["LAST", 1],
    ["STRESS", 2],
    ["FIRST", 1],
    ["ELSEWHERE", 1, "extra.tex"],
  ]) {
    const body = JSON.stringify({ file, line: lineOf(word, file) });
    expect((await fetch(`${watch.url}.dtxkit/cursor`, { method: "POST", body })).status).toBe(200);
    await marks(word, rows);
  }
});

test("the language server's preview shows the unsaved buffer, and jumps both ways", async () => {
  const { client, folder, replace } = await edit(marked);
  const execute = (command, word) =>
    client.connection.sendRequest("workspace/executeCommand", {
      command,
      arguments: [client.uri("tray.dtx"), lineOf(word) - 1],
    });
  const { shows, click, marks } = await browse(await execute("dtxkit.startPreview", "LAST"));
  await marks("LAST", 1);
  await replace("with ", "UNSAVED ");
  await shows("UNSAVED STRESS");
  await execute("dtxkit.scrollPreview", "OPENING");
  await marks("OPENING", 2);
  await click("CLOSING");
  const selection = { start: { line: lineOf("CLOSING") - 1 } };
  await eventually(() => expect(client.shown).toMatchObject([{ uri: client.uri("tray.dtx"), selection }]));
  expect(folder.contents(".")).toEqual(marked);
});
