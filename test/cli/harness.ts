import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { runCommandLine } from "../../src/cli/run.js";

export const repository = join(import.meta.dirname, "../..");
/** The built command, for tests that need a process of its own. */
export const launcher = join(repository, "out/dist/dtxkit.cjs");
export const fixedEpoch = { SOURCE_DATE_EPOCH: "1772452800" };

/** A folder with these files, which is removed after the test. */
export function scratch(files = {}) {
  const path = realpathSync(mkdtempSync(join(tmpdir(), "dtxkit-test-")));
  onTestFinished(() => rmSync(path, { recursive: true, force: true }));
  const folder = {
    path,
    at: (name) => join(path, name),
    write(more) {
      for (const [name, data] of Object.entries(more)) {
        mkdirSync(dirname(folder.at(name)), { recursive: true });
        writeFileSync(folder.at(name), data);
      }
    },
    read: (name) => readFileSync(folder.at(name), "utf8"),
    remove: (name) => rmSync(folder.at(name), { recursive: true, force: true }),
    /** The files below `name`, without dtxkit's own state. */
    list: (name = "out") => namesBelow(folder.at(name)),
    contents: (name = "out") =>
      Object.fromEntries(folder.list(name).map((each) => [each, readFileSync(join(path, name, each), "latin1")])),
    /** Runs a command line here, in this process. */
    dtxkit: (line, options) => dtxkit(path, line, options),
  };
  folder.write(files);
  return folder;
}

function namesBelow(path) {
  if (!statSync(path, { throwIfNoEntry: false })) return [];
  const names = readdirSync(path, { recursive: true }).map((name) => name.replaceAll("\\", "/"));
  return names
    .filter((name) => !name.startsWith(".dtxkit/") && statSync(join(path, name), { throwIfNoEntry: false })?.isFile())
    .sort();
}

export async function dtxkit(cwd, line, { environment = {}, interactive = false } = {}) {
  const said = ["", "", ""];
  const terminal = { write: (stream, text) => (said[stream] += text), isInteractive: () => interactive };
  const words = Array.isArray(line) ? line : line.split(" ").filter(Boolean);
  const status = await runCommandLine(words, terminal, { cwd, environment: { ...fixedEpoch, ...environment } });
  return { status, stdout: said[1], stderr: said[2] };
}

/** A small package: a batch file, and a source whose driver loads the generated style. */
export function trayPackage({ prose = "A tray holds things.", code = "\\newcommand\\trayword{plenty}" } = {}) {
  return {
    "tray.ins": "\\input docstrip\n\\generate{\\file{tray.sty}{\\from{tray.dtx}{package}}}\n\\endbatchfile\n",
    "tray.dtx": String.raw`% \iffalse
%<*driver>
\documentclass{ltxdoc}
\usepackage{tray}
\begin{document}
\DocInput{tray.dtx}
\end{document}
%</driver>
% \fi
% \title{The tray package}\author{}\maketitle
% \section{Use}
% ${prose} There is room for \trayword.
% \InputIfFileExists{extra.tex}{}{}
%    \begin{macrocode}
%<*package>
\ProvidesPackage{tray}[2026/03/02 v1.0 Trays]
${code}
%</package>
%    \end{macrocode}
`,
  };
}

export function manPage(name, section, text = "It does its work.") {
  return `# ${name}(${section}) -- a page\n\n## DESCRIPTION\n\n${text}\n`;
}
