import { commands, env, Uri, ViewColumn, window, workspace } from "vscode";
import type { ExtensionContext, TextEditor, WebviewPanel } from "vscode";
import { LanguageClient, type ShowDocumentParams, type ShowDocumentResult } from "vscode-languageclient/node";

let client: LanguageClient | undefined;
let panel: WebviewPanel | undefined;
let shownAddress: string | undefined;

export async function activate({ subscriptions }: ExtensionContext): Promise<void> {
  subscriptions.push(
    commands.registerCommand(
      "dtxkit.openPreview",
      () => window.activeTextEditor && openPreview(window.activeTextEditor),
    ),
    window.onDidChangeTextEditorSelection(({ textEditor }) => void follow(textEditor)),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("dtxkit") && start()),
  );
  await start();
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}

async function start(): Promise<void> {
  await deactivate();
  const settings = workspace.getConfiguration("dtxkit");
  const command = settings.get("path", "dtxkit");
  const args = ["lsp", ...settings.get<string[]>("arguments", [])];
  // On Windows, npm installs a command as a batch file.
  const shell = process.platform === "win32";
  const quoted = (word: string): string => (shell ? `"${word}"` : word);
  client = new LanguageClient(
    "dtxkit",
    { command: quoted(command), args: args.map(quoted), options: { shell } },
    {
      documentSelector: [
        { scheme: "file", language: "dtx" },
        { scheme: "file", pattern: "**/*.{dtx,ins,sty,cls,def,cfg,tex}" },
      ],
      middleware: { window: { showDocument: showSource } },
    },
  );
  await client.start().catch(() => {
    void window.showErrorMessage(`Cannot start ${command}. Install dtxkit, or name it in the setting dtxkit.path.`);
  });
}

/** After a click the manual's column is the active one, and the source would open over it. */
async function showSource({ uri, selection }: ShowDocumentParams): Promise<ShowDocumentResult> {
  const viewColumn = window.visibleTextEditors.find((editor) => editor.viewColumn)?.viewColumn ?? ViewColumn.One;
  const range = client?.protocol2CodeConverter.asRange(selection);
  await window.showTextDocument(Uri.parse(uri), { viewColumn, selection: range });
  return { success: true };
}

/** Scrolls the manual to the cursor, and returns the manual's address. */
async function previewOf({ document, selection }: TextEditor): Promise<string | undefined> {
  if (!client?.isRunning()) return undefined;
  return commands.executeCommand("dtxkit.startPreview", document.uri.toString(), selection.active.line);
}

async function openPreview(editor: TextEditor): Promise<void> {
  if (!client?.isRunning()) await start();
  const address = await previewOf(editor);
  if (!address) return;
  if (!panel) {
    const options = { enableScripts: true, retainContextWhenHidden: true };
    panel = window.createWebviewPanel(
      "dtxkit",
      "Manual",
      { viewColumn: ViewColumn.Beside, preserveFocus: true },
      options,
    );
    panel.onDidDispose(() => (panel = shownAddress = undefined));
  } else panel.reveal(undefined, true);
  await show(address);
}

async function follow(editor: TextEditor): Promise<void> {
  if (!panel || editor.document.languageId !== "dtx" || editor.document.uri.scheme !== "file") return;
  const address = await previewOf(editor);
  if (address) await show(address);
}

async function show(address: string): Promise<void> {
  if (address === shownAddress) return;
  shownAddress = address;
  // Where the editor works on another machine, this forwards the port.
  const { href, origin } = new URL((await env.asExternalUri(Uri.parse(address))).toString());
  if (!panel) return;
  panel.webview.html = `<!doctype html>
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; frame-src ${origin}; style-src 'unsafe-inline'">
    <iframe title="Manual" src="${href}" style="position: fixed; inset: 0; width: 100%; height: 100%; border: 0"></iframe>`;
}
