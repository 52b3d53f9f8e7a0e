import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { dtxkit } from "../cli/harness.js";
import { launchChromium } from "./chromium.js";

const r = String.raw;
const folder = mkdtempSync(join(tmpdir(), "dtxkit-site-"));
const phone = { viewport: { width: 360, height: 720 } };
let browser;

const source = (name, text) => r`% \iffalse
\documentclass{ltxdoc}\usepackage{fancyvrb}
\newenvironment{demo}{\VerbatimEnvironment\begin{VerbatimOut}[gobble=2]{demo.tmp}}
  {\end{VerbatimOut}\par\VerbatimInput{demo.tmp}\MakePercentComment\input{demo.tmp}\par}
\begin{document}\DocInput{${name}.dtx}\end{document}
% \fi
% \title{The ${name} package}\author{}\date{}\maketitle\section{Use}
${text}`;

const TRAY = r`% \DescribeMacro\TrayPut \oarg{slot}\marg{thing} puts a thing on the tray.
% \begin{macro}{\TrayPut}
%    \begin{macrocode}
\newcommand\TrayPut[2][top]{#2}
%    \end{macrocode}
% \end{macro}
`;
const SHELF = r`% A shelf holds what \cs{TrayPut} has put, and does so for as long as you like.
% \begin{demo}
% Some \textbf{bold} text.
% \end{demo}
% No part of the example.
% \begin{verbatim}
% \TrayPut{cup}
% \end{verbatim}
`;

beforeAll(async () => {
  browser = await launchChromium();
  const toml = `name = "furniture"\nmodules = ["tray", "shelf"]\n[site]\nurl = "https://example.org/docs"
[ctan.upload]\nrepository = "https://github.com/owner/furniture"\n`;
  writeFileSync(join(folder, "dtxkit.toml"), toml);
  for (const [name, text] of Object.entries({ tray: TRAY, shelf: SHELF })) {
    mkdirSync(join(folder, name));
    writeFileSync(join(folder, name, `${name}.dtx`), source(name, text));
  }
  const { status, stderr } = await dtxkit(folder, "build --strict --site site");
  if (status !== 0) throw new Error(stderr);
});

afterAll(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});

async function open(name, options = {}) {
  const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, offline: true, ...options });
  onTestFinished(() => context.close());
  const page = await context.newPage();
  await page.goto(`${pathToFileURL(folder)}/site/${name}`);
  return page;
}

test("an author's own example shows its code and its result together, and the code can be copied", async () => {
  const page = await open("shelf/shelf.html", { permissions: ["clipboard-read", "clipboard-write"] });
  const example = page.getByRole("group", { name: "Example" });
  expect((await example.locator(".result").textContent()).trim()).toBe("Some bold text.");
  await example.getByRole("button", { name: "Copy" }).click();
  await page.getByRole("button", { name: "Copied" }).waitFor();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(r`Some \textbf{bold} text.`);
});

test.each(["hover", "focus"])(
  "a command of another manual shows its signature on %s, and leads there",
  async (action) => {
    const page = await open("shelf/shelf.html");
    const link = page.locator(".listing").getByRole("link", { name: r`\TrayPut` });
    await link[action]();
    expect(await page.getByRole("tooltip").locator("code, small").allTextContents()).toEqual([
      r`\TrayPut[⟨slot⟩]{⟨thing⟩}`,
      "The tray package",
    ]);
    expect(
      await page
        .locator("p")
        .getByRole("link", { name: r`\TrayPut` })
        .count(),
    ).toBe(1);
    await link.click();
    await page.waitForURL("**/tray/tray.html#cmd.TrayPut");
    expect(await page.locator(":target").textContent()).toBe(r`\TrayPut`);
  },
);

test("a page names its address, its PDF, and each definition's line", async () => {
  const page = await open("tray/tray.html");
  const addresses = (locator) => locator.evaluateAll((all) => all.map((each) => each.getAttribute("href")));
  const line = "https://github.com/owner/furniture/blob/HEAD/tray/tray.dtx#L9";
  expect(await addresses(page.getByRole("link", { name: r`Source of \TrayPut` }))).toEqual([line, line]);
  expect(await addresses(page.getByRole("link", { name: "PDF" }))).toEqual(["tray.pdf"]);
  expect(await addresses(page.locator("link[rel=canonical]"))).toEqual(["https://example.org/docs/tray/tray.html"]);
  await page.emulateMedia({ media: "print" });
  expect(await page.getByRole("link", { name: /Source|PDF/ }).count()).toBe(0);
});

const pages = ["index.html", "tray/tray.html", "shelf/shelf.html"];

test.each(
  pages.flatMap((name) => [
    [name, "light", {}],
    [name, "dark", phone],
  ]),
)(
  "%s in the %s theme has a description, fits the screen, and has no fault from axe",
  async (name, colorScheme, options) => {
    const page = await open(name, { ...options, colorScheme });
    if (name.startsWith("shelf")) await page.locator(".listing a").hover();
    expect(await page.locator("meta[name=description]").getAttribute("content")).not.toBe("");
    expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0);
    await page.evaluate(axe.source);
    const { violations, passes } = await page.evaluate(() => window.axe.run());
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`)).toEqual([]);
    expect(passes.map(({ id }) => id)).toContain("color-contrast");
  },
);
