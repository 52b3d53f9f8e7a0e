import { TextDocument } from "vscode-languageserver-textdocument";
import { onTestFinished } from "vitest";
import { scratch } from "../cli/harness.js";
import { Client } from "./client.js";

export const tray = {
  "README.md": "Trays, under the MIT licence.\n",
  "tray.ins": String.raw`\input docstrip
\generate{\file{tray.sty}{\from{tray.dtx}{package}}
  \file{tray-debug.sty}{\from{tray.dtx}{package,debug}}}
\endbatchfile
`,
  "tray.dtx": String.raw`% \iffalse
%<*driver>
\documentclass{ltxdoc}
\usepackage{tray}
\begin{document}
\DocInput{tray.dtx}
\end{document}
%</driver>
% \fi
% \section{Use}\label{sec:use}
% \DescribeMacro{\slot}
% The command \cs{slot}\oarg{width}\marg{thing} puts a thing on the tray.
%
% \DescribeEnv{shelf}
% A shelf holds trays, as in |\slot{cup}| of section~\ref{sec:use}.
%
% \section{Code of \cs{slot}}
% \subsection{Commands}
% \begin{macro}{\slot}
%    \begin{macrocode}
%<*package>
\ProvidesPackage{tray}[2026/03/02 v1.0 Trays]
\newcommand\slot[2][1em]{[#2]}% a remark
%<debug>\typeout{slot}
%    \end{macrocode}
% \end{macro}
% \begin{environment}{shelf}
% A row of slots.
%    \begin{macrocode}
\newif\iftray@full
\newenvironment{shelf}[1]{\tray@fulltrue\slot{#1}}{\iftray@full\fi}
%    \end{macrocode}
% \end{environment}
%    \begin{macrocode}
%</package>
%    \end{macrocode}
`,
};

/** Starts a server on these files, with the first of `open` as the one that the short forms mean. */
export async function edit(files = tray, { open = ["tray.dtx"], folder = scratch(files), ...options } = {}) {
  const client = await Client.start(folder.path, options);
  onTestFinished(() => void client.child.kill("SIGKILL"));
  for (const name of open) await client.open(name, folder.read(name));
  const nameOf = (uri) => decodeURIComponent(uri.slice(client.uri("").length + 1));
  const documentOf = (name) => TextDocument.create(name, "dtx", 0, client.buffers.get(name)?.text ?? folder.read(name));
  return {
    client,
    folder,
    at: (method, marked, more) => client.askAt(method, open[0], marked, more),
    replace: (old, text) => client.replace(open[0], old, text),
    /** The first diagnostic with this id, once there is one. */
    async finding(id, name = open[0]) {
      const isIt = ({ code }) => code === id;
      return (await client.diagnostics(name, (all) => all.some(isIt))).find(isIt);
    },
    without: (id, name = open[0]) => client.diagnostics(name, (all) => all.every(({ code }) => code !== id)),
    textIn: (range, name = open[0]) => documentOf(name).getText(range),
    /** A location as its file and the text of its line. */
    lineAt: ({ uri, range }) => `${nameOf(uri)}: ${documentOf(nameOf(uri)).getText().split(/\r?\n/)[range.start.line]}`,
    /** The files as a workspace edit would leave them. */
    after: ({ changes }) =>
      Object.fromEntries(
        Object.entries(changes).map(([uri, edits]) => [
          nameOf(uri),
          TextDocument.applyEdits(documentOf(nameOf(uri)), edits),
        ]),
      ),
  };
}
