import type { Call } from "./call.js";
import type { FlagTable } from "./flags.js";

export interface Command {
  /** As the help shows them: `[X]` may be left out, and `X...` repeated. Calls are checked against this. */
  operands: string;
  summary: string;
  flags?: FlagTable;
  load(): Promise<{ run(call: Call): void | Promise<void> }>;
}

const synctex = { help: "write a SyncTeX file beside each PDF" };

const buildFlags: FlagTable = {
  synctex,
  to: { value: "FORMATS", help: "make the manuals only in these formats, such as pdf,html" },
  engine: {
    value: "NAME",
    help: "typeset LaTeX manuals with pdflatex, lualatex or xelatex; auto for the incomplete ones",
  },
};

const oneBuildFlags: FlagTable = {
  ...buildFlags,
  threads: { value: "NUMBER", help: "make the manuals on this many threads (default: as many as pay)" },
  site: { value: "DIR", help: "also write the HTML and PDFs, and nothing else, to this folder" },
  "site-url": { value: "URL", help: "the address of the site, for canonical links and a sitemap" },
};

const releaseFlags: FlagTable = {
  engine: { value: "NAME", help: "typeset the PDF with pdflatex, lualatex or xelatex; auto for the incomplete ones" },
  "allow-incomplete": { help: "ship a manual although it is not faithful" },
};

export const commands = {
  build: {
    operands: "[DIR]",
    summary: "make a package's files, manuals and man pages",
    flags: oneBuildFlags,
    load: () => import("./commands/build.js"),
  },
  doc: {
    operands: "[DIR]",
    summary: "make only the manuals and man pages",
    flags: oneBuildFlags,
    load: () => import("./commands/doc.js"),
  },
  watch: {
    operands: "[DIR]",
    summary: "build, and again at every change",
    flags: {
      ...buildFlags,
      serve: { value: "PORT", optional: /^\d+$/, help: "show a live preview on 127.0.0.1" },
      editor: { value: "COMMAND", help: "run this at a click in the preview, with {file} and {line} filled in" },
    },
    load: () => import("./commands/watch.js"),
  },
  lsp: {
    operands: "",
    summary: "be a language server for an editor, on standard input and output",
    flags: { stdio: { help: "accepted, since editors pass it" } },
    load: () => import("./commands/lsp.js"),
  },
  unpack: {
    operands: "FILE...",
    summary: "run a .ins file or a self-extracting .dtx",
    flags: { verbose: { help: "also print the batch file's messages" } },
    load: () => import("./commands/unpack.js"),
  },
  render: {
    operands: "FILE...",
    summary: "typeset documents",
    flags: {
      to: { value: "FORMATS", help: "pdf, html, man, md or json, with commas between (default: pdf)" },
      from: { value: "FORMAT", help: "latex, markdown, markdown-dtx, pod, roff, mdoc, org, outline, c or json" },
      bind: { value: "NAME", help: "bind the files into one document, with contents" },
      title: { value: "TEXT", help: "the title of the bound document" },
      paper: { value: "SIZE", help: "a4 or letter" },
      split: { help: "write one HTML page for each section" },
      synctex,
      "raw-html": { help: "let HTML in a source through to HTML output" },
    },
    load: () => import("./commands/render.js"),
  },
  fetch: {
    operands: "[DIR]",
    summary: "get the TeX packages that the manuals need, and write dtxkit.lock",
    flags: {
      repository: { value: "URL_OR_DIR", help: "a TeX Live repository (default: DTXKIT_REPOSITORY, else CTAN)" },
      update: { help: "move on from the locked revisions" },
    },
    load: () => import("./commands/fetch.js"),
  },
  where: {
    operands: "FILE:LINE [DIR]",
    summary: "find the source of a line in a generated file",
    load: () => import("./commands/where.js"),
  },
  completions: {
    operands: "SHELL",
    summary: "print completions for bash, zsh or fish",
    load: () => import("./commands/completions.js"),
  },
  clean: {
    operands: "[DIR]",
    summary: "remove what dtxkit made",
    load: () => import("./commands/clean.js"),
  },
  check: {
    operands: "[DIR]",
    summary: "find faults in the sources and the release",
    flags: {
      format: { value: "FORMAT", help: "text, or github to add annotations for a workflow (see also --json)" },
      ignore: { value: "ID", help: "switch a finding off" },
    },
    load: () => import("./commands/check.js"),
  },
  ctan: {
    operands: "[DIR]",
    summary: "build, check, and write the archive for CTAN",
    flags: {
      tds: { help: "put the TDS archive into it" },
      ignore: { value: "ID", help: "switch a finding off" },
      ...releaseFlags,
    },
    load: () => import("./commands/ctan.js"),
  },
  upload: {
    operands: "[DIR]",
    summary: "make the archive, have CTAN validate it, and submit it",
    flags: {
      tds: { help: "put the TDS archive into it" },
      ignore: { value: "ID", help: "switch a finding off" },
      ...releaseFlags,
      "dry-run": { help: "only validate" },
      yes: { help: "submit without asking" },
      email: { value: "ADDRESS", help: "the uploader's address" },
      message: { value: "TEXT", help: "the announcement" },
      server: { value: "URL", help: "where to send it (default: DTXKIT_CTAN_SERVER, else CTAN)" },
      timeout: { value: "SECONDS", help: "how long to wait for each answer (default: 300)" },
    },
    load: () => import("./commands/upload.js"),
  },
  install: {
    operands: "[DIR]",
    summary: "put the package into your personal TeX tree",
    flags: {
      texmfhome: { value: "DIR", help: "the tree (default: TEXMFHOME, else TeX Live's)" },
      full: { help: "also install the sources and manuals" },
      force: { help: "also replace or remove files that were edited" },
      "dry-run": { help: "show what would change, and change nothing" },
      ...releaseFlags,
    },
    load: () => import("./commands/install.js"),
  },
  uninstall: {
    operands: "[DIR]",
    summary: "remove what install put there",
    flags: {
      texmfhome: { value: "DIR", help: "the tree (default: TEXMFHOME, else TeX Live's)" },
      force: { help: "also replace or remove files that were edited" },
      "dry-run": { help: "show what would change, and change nothing" },
    },
    load: () => import("./commands/uninstall.js"),
  },
  init: {
    operands: "NAME [DIR]",
    summary: "start a package, in a folder of its name unless DIR is given",
    flags: {
      prose: { value: "FORMAT", help: "markdown or latex (default: markdown)" },
      author: { value: "NAME", help: "who holds the copyright" },
      templates: { value: "DIR", help: "a folder whose init/ overrides the built-in scaffold" },
    },
    load: () => import("./commands/init.js"),
  },
  tag: {
    operands: "[VERSION] [DIR]",
    summary: "set the version and date in the sources",
    flags: {
      date: { value: "DATE", help: "the release's date, as YYYY-MM-DD (default: today)" },
      "dry-run": { help: "show what would change, and change nothing" },
    },
    load: () => import("./commands/tag.js"),
  },
} satisfies Record<string, Command>;
