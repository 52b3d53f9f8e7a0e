import type { Reader } from "./reader.js";

export const readers = {
  latex: async () => (await import("./latex/index.js")).readLatex,
  markdown: async () => (await import("./markdown/index.js")).readMarkdown,
  "markdown-dtx": async () => (await import("./markdown-dtx/index.js")).readMarkdownDtx,
  pod: async () => (await import("./pod/index.js")).readPod,
  roff: async () => (await import("./roff/index.js")).readRoff,
  // The page itself says which macros it uses.
  mdoc: async () => (await import("./roff/index.js")).readRoff,
  org: async () => (await import("./org/index.js")).readOrg,
  outline: async () => (await import("./outline/index.js")).readOutline,
  c: async () => (await import("./c-comments/index.js")).readCComments,
  json: async () => (await import("./json/index.js")).readJson,
} satisfies Record<string, () => Promise<Reader>>;

export type InputFormat = keyof typeof readers;
