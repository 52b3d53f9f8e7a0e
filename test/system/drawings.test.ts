import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { resolveDocument } from "../../src/document/resolve.js";
import { Measurer } from "../../src/layout/measurer.js";
import { writePdf } from "../../src/writers/pdf/index.js";
import { paragraph, root } from "../document/nodes.js";
import { inMemory } from "../helpers.js";
import { drawing, label, rectangle, specimens } from "../writers/drawings.js";
import { write as writeHtml } from "../writers/html/write.js";
import { pdfOf } from "../writers/pdf/write.js";
import { launchChromium } from "./chromium.js";

const folder = mkdtempSync(join(tmpdir(), "dtxkit-drawings-"));
let browser, page;

beforeAll(async () => {
  browser = await launchChromium();
  page = await (await browser.newContext({ offline: true })).newPage();
});

afterAll(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});

/** The first page without its foot, at four pixels to the point. */
const pixelsOf = (pdf) =>
  execFileSync("pdftoppm", ["-r", "288", "-png", "-H", "1200", "-l", "1", "-q", "-"], { input: pdf });

/** The share of the ink in either picture that has no like colour within half a point in the other. */
const strayInk = (...pngs) =>
  page.evaluate(
    async (sources) => {
      const [one, other] = await Promise.all(
        sources.map(async (source) => {
          const bitmap = await createImageBitmap(
            new Blob([Uint8Array.from(atob(source), (byte) => byte.charCodeAt(0))]),
          );
          const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext("2d");
          context.filter = "blur(1px)";
          context.drawImage(bitmap, 0, 0);
          const { data, width } = context.getImageData(0, 0, bitmap.width, bitmap.height);
          const ink = [];
          for (let at = 0; at < data.length; at += 4) {
            if (Math.min(data[at], data[at + 1], data[at + 2]) < 200)
              ink.push([(at / 4) % width, Math.floor(at / 4 / width)]);
          }
          const [left, top] = [0, 1].map((axis) =>
            ink.reduce((least, point) => Math.min(least, point[axis]), Infinity),
          );
          const at = (x, y, channel) => data[4 * ((y + top) * width + x + left) + channel] ?? 255;
          return { at, ink: ink.map(([x, y]) => [x - left, y - top]) };
        }),
      );
      const near = [-2, -1, 0, 1, 2].flatMap((dx, _, all) => all.map((dy) => [dx, dy]));
      const stray = (from, to) =>
        from.ink.filter(([x, y]) =>
          [0, 1, 2].some((channel) => {
            const around = near.map(([dx, dy]) => to.at(x + dx, y + dy, channel));
            return (
              from.at(x, y, channel) < Math.min(...around) - 48 || from.at(x, y, channel) > Math.max(...around) + 48
            );
          }),
        ).length / from.ink.length;
      return Math.max(stray(one, other), stray(other, one));
    },
    pngs.map((png) => png.toString("base64")),
  );

async function screenshotOf(picture) {
  await page.setContent((await writeHtml(root(paragraph(picture)))).page);
  const css = "html{font-size:40px}:root{--ink:#000;--paper:#fff}.bar,h1{display:none}.manual p{padding:90px}";
  await page.addStyleTag({ content: css });
  return page.locator(".manual p").screenshot();
}

describe("a drawing in Chromium", () => {
  it.each(Object.keys(specimens))("looks as it does in the PDF: %s", async (name) => {
    const { bytes } = await pdfOf(paragraph(specimens[name]));
    writeFileSync(join(folder, "a.pdf"), bytes);
    expect(spawnSync("qpdf", ["--check", join(folder, "a.pdf")]).status).toBe(0);
    expect(await strayInk(pixelsOf(bytes), await screenshotOf(specimens[name]))).toBeLessThan(0.01);
  });

  it("is told from another", async () => {
    const { bytes } = await pdfOf(paragraph(specimens.formulas));
    expect(await strayInk(pixelsOf(bytes), await screenshotOf(specimens.prose))).toBeGreaterThan(0.1);
  });

  it("stands on the baseline, can be copied, and fits a phone", async () => {
    const boxed = drawing({ depthPoints: 20 }, label(0, 40, {}, "two words"));
    const wide = drawing({ widthPoints: 900, strokes: [{ path: rectangle(0, 0, 900, 60), thickness: 1 }] });
    const rule = { type: "rule", width: { points: 5 }, heightPoints: 5 };
    await page.setViewportSize({ width: 360, height: 700 });
    await page.setContent((await writeHtml(root(paragraph(rule, boxed), paragraph(wide)))).page);
    const seen = await page.evaluate(() => {
      const [svg, bar] = [document.querySelector(".drawing"), document.querySelector(".rule")];
      getSelection().selectAllChildren(svg);
      const below = svg.getScreenCTM().f - bar.getBoundingClientRect().bottom;
      return { below, copied: getSelection().toString().trim(), width: document.documentElement.scrollWidth };
    });
    expect(Math.abs(seen.below)).toBeLessThan(1);
    expect(seen).toMatchObject({ copied: "two words", width: 360 });
  });
});

describe("glyphs from the installed TeX", () => {
  const kpsewhich = (...words) => spawnSync("kpsewhich", words, { encoding: "utf8" }).stdout.trim();
  const fonts = ["cmr10", "pzdr", "wasy10", "ptmro8t", "stmary10", "FontAwesome--fontawesomeone"];

  it.each(fonts.filter((font) => kpsewhich(`${font}.tfm`)))("are pdfTeX's: %s", async (font) => {
    const codes = Array.from({ length: 20 }, (_, at) => 97 + at);
    const box = `\\font\\f=${font} at 15bp \\setbox0\\hbox{\\f${codes.map((code) => `\\char${code}`).join("")}}`;
    writeFileSync(join(folder, "b.tex"), `\\nopagenumbers${box}\\message{[[\\the\\wd0]]}\\box0\\bye`);
    const log = execFileSync("pdftex", ["-interaction=nonstopmode", "b.tex"], { cwd: folder, encoding: "utf8" });

    // This tree has no pdftex.map, so the packages' own maps are used.
    const { host } = inMemory({}, { texmf: [kpsewhich("-var-value=TEXMFDIST")] });
    const node = { type: "glyphs", font, codes, sizePoints: 15 };
    const tree = root(paragraph(node));
    resolveDocument(tree, host);
    const [{ bytes }] = await writePdf(tree, host, { stem: "a" });
    expect(host.diagnostics.all).toEqual([]);
    expect(new Measurer(host, 10).line([node]).width * 1.00375).toBeCloseTo(
      Number(/\[\[([\d.]+)/.exec(log.replaceAll("\n", ""))[1]),
      1,
    );
    expect(await strayInk(pixelsOf(bytes), pixelsOf(readFileSync(join(folder, "b.pdf"))))).toBeLessThan(0.01);
  });
});
