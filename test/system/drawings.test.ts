import { execFile, execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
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

const r = String.raw;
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
  return screenshot();
}

async function screenshot() {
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

describe("a picture from LaTeX", { timeout: 120_000 }, () => {
  const tikz = (body, libraries = "") => [
    r`\usepackage{tikz}\usetikzlibrary{${libraries}}`,
    r`\begin{tikzpicture}${body}\end{tikzpicture}`,
  ];
  const pictures = {
    arrows: tikz(r`\draw[thick,-Stealth,dashed](0,0)to[bend left](3,1);\fill[cyan](0,0)circle(3mm);`, "arrows.meta"),
    nodes: tikz(r`\node[draw,thick,circle,fill=yellow](a){$x^2$};\node[rotate=30,red,font=\itshape]at(2,0){turned};`),
    paragraph: tikz(r`\node[fill=green!20,text width=3cm,align=center]{Some words that need several lines here.};`),
    shadings: tikz(
      r`\shade[ball color=red](0,0)circle(7mm);\shade[left color=blue,right color=black](1,-.5)rectangle(3,.5);`,
    ),
    "colour wheel": tikz(r`\shade[shading=color wheel](0,0)circle(1);`, "shadings"),
    fading: tikz(r`\draw[thick](0,0)rectangle(3,1);\fill[blue,path fading=east](0,0)rectangle(3,1);`, "fadings"),
    group: tikz(
      r`\begin{scope}[opacity=.5,transparency group]\fill[red](0,0)circle(.6);\fill[blue](.6,0)circle(.6);\end{scope}`,
    ),
    blend: tikz(
      r`\begin{scope}[blend mode=multiply]\fill[orange](0,0)circle(.6);\fill[green](.6,0)circle(.6);\end{scope}`,
    ),
    pattern: tikz(r`\draw[thick,pattern=north east lines,pattern color=red](0,0)circle(1);`, "patterns"),
    delimiters: tikz(r`\matrix[matrix of math nodes,left delimiter=(,right delimiter=)]{a&b\\c&d\\};`, "matrix"),
    diagram: [r`\usepackage{tikz-cd}`, r`\begin{tikzcd}A\arrow[r,"f"]\arrow[d]&B\arrow[d]\\C\arrow[r]&D\end{tikzcd}`],
    fraction: [r`\usepackage{tikz}`, r`$1+\frac{\tikz\fill[red](0,0)circle(3mm);}{2}$`],
    "stretched image": [r`\usepackage{graphicx}`, r`\includegraphics[width=2cm,height=3cm]{example-image-a.png}`],
    boxes: [
      r`\usepackage{graphicx,xcolor}`,
      r`\rotatebox{20}{\fcolorbox{red}{yellow}{\parbox{2cm}{one\\two}}\scalebox{2}{big}}`,
    ],
  };

  async function rendered(preamble, body) {
    const source = r`\documentclass{article}${preamble}\pagestyle{empty}\begin{document}${body}\end{document}`;
    writeFileSync(join(folder, "c.tex"), source);
    const { DTXKIT_TEXMF: _, ...env } = process.env;
    const words = [resolve("out/dist/dtxkit.cjs"), "render", "c.tex", "--to", "pdf,html", "--strict"];
    await promisify(execFile)(process.execPath, words, { cwd: folder, env });
    await page.setViewportSize({ width: 1600, height: 900 });
    await page.setContent(readFileSync(join(folder, "out/c.html"), "utf8"));
    return readFileSync(join(folder, "out/c.pdf"));
  }

  it.each(Object.keys(pictures))("is the same in the HTML, in the PDF and from pdflatex: %s", async (name) => {
    const ours = pixelsOf(await rendered(...pictures[name]));
    expect(spawnSync("qpdf", ["--check", join(folder, "out/c.pdf")]).status).toBe(0);
    expect(await strayInk(ours, await screenshot())).toBeLessThan(0.02);
    // A pattern is fixed to pdflatex's page, and to our picture.
    if (name === "pattern") return;
    execFileSync("pdflatex", ["-halt-on-error", "c.tex"], { cwd: folder });
    // The built-in fonts are not quite pdflatex's, and their ink is most of some pictures.
    expect(await strayInk(ours, pixelsOf(readFileSync(join(folder, "c.pdf"))))).toBeLessThan(0.1);
  });

  it.each([
    ["tcolorbox", r`\usepackage[breakable]{tcolorbox}`, "breakable,colback=yellow,colframe=blue,title=Heading"],
    ["mdframed", r`\usepackage{xcolor,mdframed}`, "backgroundcolor=yellow,linecolor=blue,frametitle=Heading"],
  ])("%s breaks across pages, and reflows in the HTML", async (name, preamble, options) => {
    const boxed = (count) => r`\begin{${name}}[${options}]${"Some words of prose.\\par ".repeat(count)}\end{${name}}`;
    const pdf = await rendered(preamble, boxed(2) + boxed(80));
    const pages = execFileSync("pdftotext", ["-", "-"], { input: pdf, encoding: "utf8" }).split("\f");
    const counts = pages.map((text) => text.split("words of prose").length - 1).filter(Boolean);
    expect(counts.length).toBeGreaterThan(1);
    expect(counts.reduce((sum, count) => sum + count)).toBe(82);
    const frames = await page.$$eval(".frame p", (all) =>
      all
        .filter(({ textContent }) => textContent.includes("prose"))
        .map(({ parentElement }) => getComputedStyle(parentElement).backgroundColor),
    );
    expect(frames).toEqual(Array(82).fill("rgb(255, 242, 0)"));
    expect(await page.locator(".manual svg.drawing").count()).toBe(0);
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
