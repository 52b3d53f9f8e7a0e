import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { afterAll, afterEach, beforeAll, describe, expect, it } from "vitest";
import { summarizeManual, writeFrontPage } from "../../src/writers/html/front-page.js";
import { description, heading, node, paragraph, root } from "../document/nodes.js";
import { sampler } from "../writers/html/sampler.js";
import { write } from "../writers/html/write.js";
import { launchChromium } from "./chromium.js";

const folder = mkdtempSync(join(tmpdir(), "dtxkit-html-"));
const phone = { viewport: { width: 360, height: 720 } };
let browser;
const faults = [];

function save(below, files) {
  mkdirSync(join(folder, below), { recursive: true });
  for (const { name, bytes } of files) writeFileSync(join(folder, below, name), bytes);
}

async function writeBundle() {
  const shelf = {
    ...root(heading("1", "Shelves"), description("\\ShelfAdd", paragraph("Adds a tray."))),
    meta: { name: "shelf" },
  };
  const manuals = [];
  for (const [below, tree, options] of [
    ["tray", sampler(), { stem: "tray", splitHtml: true }],
    ["shelf", shelf, { stem: "shelf" }],
  ]) {
    save(
      `bundle/${below}`,
      (await write(tree, { ...options, frontPage: { title: "Furniture", href: "../index.html" } })).outputs,
    );
    manuals.push({ href: `${below}/${below}.html`, data: summarizeManual(tree, options) });
  }
  save("bundle", await writeFrontPage(manuals, (await write(root())).host, { title: "Furniture" }));
}

beforeAll(async () => {
  browser = await launchChromium();
  save("", (await write(sampler(), { stem: "tray" })).outputs);
  const put = description("\\put", node("syntax", {}, "\\put{thing}"), paragraph("Puts it <there>."));
  save(
    "",
    (await write(root(put, { type: "code", value: "\\relax \\relax \\relax \\put{a}" }), { stem: "signature" }))
      .outputs,
  );
  await writeBundle();
});

afterEach(async () => {
  for (const context of browser.contexts()) await context.close();
  if (faults.length > 0) throw new Error(faults.splice(0).join("\n"));
});

afterAll(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});

/** Opens a page from its file. A script error, or a request for anything else, fails the test. */
async function open(name, options = {}) {
  const page = await (
    await browser.newContext({ viewport: { width: 1280, height: 800 }, offline: true, ...options })
  ).newPage();
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("request", (request) => /^(?:file|data):/.test(request.url()) || faults.push(`asked for ${request.url()}`));
  await page.goto(`${pathToFileURL(folder)}/${name}`);
  return page;
}

async function search(page, query) {
  await page.getByRole("combobox").fill(query);
  await page.getByRole("status").waitFor();
  return page.locator("[role=option] > :first-child").allTextContents();
}

const isInView = (locator) =>
  locator.evaluate((element) => {
    const { top } = element.getBoundingClientRect();
    return top >= document.querySelector("header").offsetHeight && top < innerHeight;
  });

describe("search", () => {
  it("finds names by any part or form, and prose whatever its accents", async () => {
    const page = await open("tray.html");
    const firstResults = [
      ["trayput", "\\TrayPut"],
      ["\\tray@k", "\\tray@keep"],
      ["tray_if_full:nF", "\\tray_if_full:nF"],
      ["trfullp", "\\tray_if_full_p:n"],
      ["cafe zeppelin", "2 Text"],
      ["leave it full", "1 Usage"],
      ["<nothing", undefined],
    ];
    for (const [query, first] of firstResults) expect([query, (await search(page, query))[0]]).toEqual([query, first]);
  });

  it("works by keyboard alone, and has a description before its definition", async () => {
    const page = await open("tray.html");
    await page.keyboard.type("/trayput");
    await page.getByRole("option").first().waitFor();
    expect(await page.getByRole("option").first().getAttribute("href")).toMatch(/#cmd\.TrayPut$/);
    await page.keyboard.press("ArrowDown");
    await page.keyboard.press("Enter");
    expect(page.url()).toMatch(/#def\.cmd\.TrayPut$/);
    expect(await isInView(page.locator(":target"))).toBe(true);
  });

  it("scrolls to the word in a long section", async () => {
    const page = await open("tray.html", phone);
    await search(page, "zeppelin");
    await page.getByRole("option").click();
    expect(await isInView(page.getByRole("main").getByText("A zeppelin passes"))).toBe(true);
  });

  it.each([
    ["bundle/index.html", "shelfadd", "shelf/shelf.html#cmd.ShelfAdd"],
    ["bundle/tray/tray.text.html", "shelfadd", "shelf/shelf.html#cmd.ShelfAdd"],
    ["bundle/shelf/shelf.html", "make-tray", "tray/tray.usage.html#function.make-tray"],
  ])("from %s covers the whole bundle", async (start, query, end) => {
    const page = await open(start);
    expect(await search(page, query)).toHaveLength(1);
    await page.keyboard.press("Enter");
    await page.waitForURL(`**/${end}`);
    expect(await page.locator(":target").count()).toBe(1);
  });
});

describe("links", () => {
  it("lead from the code to a definition, and from the index to a line", async () => {
    const page = await open("tray.html");
    await page.locator(".chunk").getByRole("link", { name: "\\tray@keep" }).click();
    expect(await page.locator(":target").textContent()).toBe("\\tray@keep");
    await page.locator(".index li", { hasText: "\\newcommand" }).getByRole("link").click();
    expect(await page.locator(":target").textContent()).toContain("\\newcommand\\TrayPut");
    expect(await isInView(page.locator(":target"))).toBe(true);
  });

  it("to a command keep working when the manual is split", async () => {
    const page = await open("bundle/tray/tray.html#cmd.TrayPut");
    await page.waitForURL("**/tray.usage.html#cmd.TrayPut");
    expect(await page.locator(":target").textContent()).toBe("\\TrayPut");
  });

  it("in the sidebar follow the reader", async () => {
    const page = await open("tray.html#text");
    await expect.poll(() => page.locator("[aria-current]").allTextContents(), { timeout: 10_000 }).toEqual(["2 Text"]);
  });

  it("to a footnote show it on focus", async () => {
    const page = await open("tray.html");
    await page.locator(".note-mark a").focus();
    expect(await page.locator(".note-preview").textContent()).toBe("Or leave it full.");
  });
});

it("copies code as it was typed, without line numbers", async () => {
  const page = await open("tray.html", { permissions: ["clipboard-read", "clipboard-write"] });
  await page.locator(".chunk").last().getByRole("button").click();
  await page.getByRole("button", { name: "Copied" }).waitFor();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(
    "\\newcommand\\TrayPut[2][top]{\n\t\\tray@keep{#1}{#2}}\n%</package>",
  );
});

it.each(["hover", "focus"])("shows a listed command's signature on %s, until Escape", async (action) => {
  const page = await open("signature.html", phone);
  await page.locator(".listing a")[action]();
  expect(await page.getByRole("tooltip").locator("*").allTextContents()).toEqual(["\\put{thing}", "Puts it <there>."]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await page.keyboard.press("Escape");
  expect(await page.getByRole("tooltip").count()).toBe(0);
});

it("prints without its controls, and with nothing scrolled out of sight", async () => {
  const page = await open("tray.html");
  await page.emulateMedia({ media: "print" });
  expect(await page.getByRole("button").count()).toBe(0);
  const overflows = await page
    .locator(".scrolls")
    .evaluateAll((all) => all.map((each) => getComputedStyle(each).overflowX));
  expect(new Set(overflows)).toEqual(new Set(["visible"]));
});

it("remembers a chosen theme", async () => {
  const page = await open("tray.html", { colorScheme: "light" });
  const paper = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await paper();
  await page.getByRole("button", { name: "light and dark" }).click();
  await page.reload();
  expect(await paper()).not.toBe(light);
});

describe("on a phone", () => {
  it("nothing makes the page wider than the screen", async () => {
    const page = await open("tray.html", phone);
    await search(page, "tray");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });

  it("the contents open from a button, even with scripts off", async () => {
    const page = await open("tray.html", { ...phone, javaScriptEnabled: false });
    expect([await page.getByRole("navigation").count(), await page.getByRole("searchbox").count()]).toEqual([0, 0]);
    await page.getByRole("button", { name: "Contents" }).click();
    await page.getByRole("navigation").getByRole("link", { name: "Grammar" }).click();
    expect(await page.locator(":target").textContent()).toBe("1.1 Grammar");
  });
});

describe.each(["light", "dark"])("axe-core finds no violation in the %s theme", (colorScheme) => {
  it.each([
    ["a manual", "tray.html", {}],
    ["a manual on a phone", "tray.html", phone],
    ["a manual with search results", "tray.html", {}, "tray"],
    ["one section's page", "bundle/tray/tray.usage.html", {}],
    ["a front page", "bundle/index.html", {}],
  ])("of %s", async (_, name, options, query) => {
    const page = await open(name, { ...options, colorScheme });
    if (query) await search(page, query);
    await page.evaluate(axe.source);
    const { violations, passes } = await page.evaluate(() => window.axe.run());
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`)).toEqual([]);
    expect(passes.map(({ id }) => id)).toContain("color-contrast");
  });
});
