import type { Writer } from "./writer.js";

export const writers = {
  pdf: async () => (await import("./pdf/index.js")).writePdf,
  html: async () => (await import("./html/index.js")).writeHtml,
  man: async () => (await import("./man/index.js")).writeMan,
  md: async () => (await import("./markdown/index.js")).writeMarkdown,
  json: async () => (await import("./json/index.js")).writeJson,
} satisfies Record<string, () => Promise<Writer>>;

export type OutputFormat = keyof typeof writers;
