import { inflateSync } from "node:zlib";

/** Reads back what the writer writes, through the file's own cross-reference table and fonts. */
export function readPdf(bytes) {
  const file = Buffer.from(bytes);
  const source = file.toString("latin1");
  const at = (offset) => {
    const start = source.indexOf("\nstream\n", offset);
    const text = source.slice(offset, start);
    const data = file.subarray(start + 8, start + 8 + Number(/\/Length (\d+)/.exec(text)[1]));
    return { text, data: text.includes("FlateDecode") ? inflateSync(data) : data };
  };
  const table = at(Number(/startxref\n(\d+)/.exec(source.slice(-40))[1]));
  const packs = new Map();
  const object = (id) => {
    const [kind, location, position] = [
      table.data[7 * id],
      table.data.readUInt32BE(7 * id + 1),
      table.data.readUInt16BE(7 * id + 5),
    ];
    if (kind === 1) return at(location);
    if (!packs.has(location)) {
      const pack = object(location);
      const [text, first] = [pack.data.toString("latin1"), Number(/\/First (\d+)/.exec(pack.text)[1])];
      const starts = text
        .slice(0, first)
        .trim()
        .split(" ")
        .filter((_, at) => at % 2 === 1)
        .map((start) => first + Number(start));
      packs.set(
        location,
        starts.map((start, at) => text.slice(start, starts[at + 1])),
      );
    }
    return { text: packs.get(location)[position] };
  };
  const follow = ({ text }, key) => object(Number(new RegExp(`/${key} (\\d+) 0 R`).exec(text)[1]));
  const ids = ({ text }, key) =>
    [...(new RegExp(`/${key} ?\\[([^\\]]*)`).exec(text)?.[1] ?? "").matchAll(/(\d+) 0 R/g)].map(([, id]) => Number(id));

  const catalog = follow(table, "Root");
  const pageIds = ids(follow(catalog, "Pages"), "Kids");
  const resources = follow(follow(object(pageIds[0]), "Resources"), "Font");
  const fonts = Object.fromEntries(
    [...resources.text.matchAll(/\/(F\d+) /g)].map(([, name]) => [name, readFont(follow(resources, name), follow)]),
  );
  const pages = pageIds.map(object).map((page) => {
    const [width, height] = /MediaBox \[0 0 (\S+) (\S+?)\]/.exec(page.text).slice(1).map(Number);
    const content = follow(page, "Contents").data.toString("latin1");
    const lines = readLines(content, fonts, height);
    const links = ids(page, "Annots")
      .map(object)
      .map(({ text }) => {
        const [left, bottom, right, top] = /Rect\[(.*?)\]/.exec(text)[1].split(" ").map(Number);
        const covered = lines
          .filter(({ y }) => height - y > bottom && height - y < top)
          .flatMap(({ glyphs }) => glyphs)
          .filter(({ x, width: advance }) => x + advance / 2 > left && x + advance / 2 < right);
        const page = pageIds.indexOf(Number(/Dest\[(\d+)/.exec(text)?.[1])) + 1;
        return {
          text: covered
            .map((glyph) => glyph.text)
            .join("")
            .trim(),
          ...(page ? { page } : { url: /URI\((.*)\)>>/.exec(text)[1] }),
        };
      });
    return { width, height, content, lines, links, text: lines.map(({ text }) => text).join("\n") };
  });
  const all = Array.from({ length: table.data.length / 7 - 1 }, (_, index) => index + 1)
    .filter((id) => table.data[7 * id] > 0)
    .map((id) => ({ id, ...object(id) }));
  const lines = pages.flatMap((page, index) => page.lines.map((line) => ({ ...line, page: index + 1 })));
  return {
    pages,
    /** The text of an entry in the file's information. */
    info: (key) => follow(follow(table, "Info"), key).text.trim(),
    lines,
    links: pages.flatMap(({ links }) => links),
    text: pages.map(({ text }) => text).join("\n"),
    objects: all,
    dictionaries: all.map(({ text }) => text).join("\n"),
    /** The first line that has this text. */
    line: (text) => lines.find((line) => line.text.includes(text)),
  };
}

function readFont(font, follow) {
  const pairs = [
    ...follow(font, "ToUnicode")
      .data.toString()
      .matchAll(/^<(\w\w)><(\w{4,})>$/gm),
  ];
  return {
    name: /BaseFont\/\w+\+([\w-]+)/.exec(font.text)[1],
    widths: /Widths\[(.*?)\]/.exec(font.text)[1].split(" ").map(Number),
    texts: new Map(
      pairs.map(([, code, hex]) => [Number.parseInt(code, 16), Buffer.from(hex, "hex").swap16().toString("utf16le")]),
    ),
  };
}

/** Runs of glyphs on one baseline, in the order in which they are drawn. Scaled drawings are read at their own size. */
function readLines(content, fonts, height) {
  const operators = /(BT) |(\S+) (\S+) Td|\/(F\d+) (\S+) Tf|\[((?:\((?:\\[^]|[^\\)])*\)|[-\d])+)\]TJ|(\S+) Tw/g;
  const lines = [];
  let [startX, startY, x, spacing, font, size] = [0, 0, 0, 0];
  for (const [, begin, dx, dy, name, points, array, wordSpacing] of content.matchAll(operators)) {
    if (begin) [startX, startY] = [0, 0];
    else if (dx) [x, startY] = [(startX += Number(dx)), startY + Number(dy)];
    else if (wordSpacing) spacing = Number(wordSpacing);
    else if (name) [font, size] = [fonts[name], Number(points)];
    for (const [part, string] of array?.matchAll(/\(((?:\\[^]|[^\\)])*)\)|-?\d+/g) ?? []) {
      if (string === undefined) x -= (Number(part) * size) / 1000;
      for (const character of string?.replace(/\\([^])/g, "$1") ?? "") {
        const code = character.charCodeAt(0);
        const y = Math.round((height - startY) * 100) / 100;
        if (lines.at(-1)?.y !== y) lines.push({ y, glyphs: [] });
        const width = (font.widths[code - 32] * size) / 1000 + (code === 32 ? spacing : 0);
        lines.at(-1).glyphs.push({ text: font.texts.get(code), x, width, size, font: font.name });
        x += width;
      }
    }
  }
  return lines.flatMap(({ y, glyphs }) => {
    const inked = glyphs.filter(({ text }) => text !== " ");
    const text = glyphs
      .map((glyph) => glyph.text)
      .join("")
      .trimEnd();
    return text
      ? [
          {
            y,
            glyphs: glyphs.slice(0, glyphs.lastIndexOf(inked.at(-1)) + 1),
            text,
            left: inked[0].x,
            right: inked.at(-1).x + inked.at(-1).width,
          },
        ]
      : [];
  });
}
