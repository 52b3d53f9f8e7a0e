import { createConnection, ErrorCodes, ResponseError, TextDocuments } from "vscode-languageserver/node";
import { TextDocumentSyncKind, type ClientCapabilities, type Connection } from "vscode-languageserver/node";
import type { ServerCapabilities, TextDocumentIdentifier } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Place } from "../host/diagnostics.js";
import type { Settings } from "../project/settings.js";
import type { Project } from "./analysis/project.js";
import { completion } from "./features/completion.js";
import { definition } from "./features/definition.js";
import { DiagnosticsPublisher } from "./features/diagnostics.js";
import { folding } from "./features/folding.js";
import { hover } from "./features/hover.js";
import { outline, workspaceSymbols } from "./features/outline.js";
import { quickFixes } from "./features/quick-fixes.js";
import { references } from "./features/references.js";
import { prepareRename, rename } from "./features/rename.js";
import { legend, semanticTokens } from "./features/semantic-tokens.js";
import { LivePreview } from "./live-preview.js";
import { rangeOn } from "./sources/source.js";
import { Workspace, type Context } from "./workspace.js";

/** Both take a file's URI and a line, counted from 0. The first returns the preview's address. */
const COMMANDS = { start: "dtxkit.startPreview", scroll: "dtxkit.scrollPreview" };

const capabilities: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  renameProvider: { prepareProvider: true },
  completionProvider: { triggerCharacters: ["\\", "{", "<", "*", "/", ","] },
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
  foldingRangeProvider: true,
  semanticTokensProvider: { legend, full: true },
  codeActionProvider: { codeActionKinds: ["quickfix"] },
  executeCommandProvider: { commands: Object.values(COMMANDS) },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

/** Speaks the Language Server Protocol on standard input and output. The editor ends the process. */
export function serve(settingsFor: (directory: string) => Settings, version: string): void {
  new Server(createConnection(process.stdin, process.stdout), settingsFor).listen(version);
}

class Server {
  private readonly workspace: Workspace;
  private readonly previews = new Map<Project, Promise<LivePreview>>();
  private client: ClientCapabilities = {};

  constructor(
    private readonly connection: Connection,
    settingsFor: (directory: string) => Settings,
  ) {
    this.workspace = new Workspace(settingsFor, {
      diagnosed: (project) => {
        publisher.publish(project);
        const isClosed = this.workspace.projects.get(project.directory) !== project;
        void this.previews.get(project)?.then((preview) => (isClosed ? preview.server.close() : preview.update()));
        if (isClosed) this.previews.delete(project);
      },
      written: (project, pages) => void this.previews.get(project)?.then((preview) => preview.update(pages)),
      hasPreview: (project) => this.previews.has(project),
    });
    const publisher = new DiagnosticsPublisher(this.workspace, (params) => void connection.sendDiagnostics(params));
  }

  listen(version: string): void {
    const { connection, workspace } = this;
    const uris = (folders: { uri: string }[]): string[] => folders.map(({ uri }) => uri);
    connection.onInitialize(({ capabilities: client, workspaceFolders, rootUri }) => {
      this.client = client;
      workspace.setFolders(workspaceFolders ? uris(workspaceFolders) : rootUri ? [rootUri] : []);
      return { capabilities, serverInfo: { name: "dtxkit", version } };
    });
    connection.onInitialized(() => {
      if (!this.client.workspace?.workspaceFolders) return;
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) =>
        workspace.setFolders(uris(added), uris(removed)),
      );
    });
    const documents = new TextDocuments(TextDocument);
    documents.onDidChangeContent(({ document }) =>
      workspace.update(document.uri, document.version, document.getText()),
    );
    documents.onDidClose(({ document }) => workspace.close(document.uri));
    documents.listen(connection);
    this.offerFeatures();
    connection.listen();
  }

  private offerFeatures(): void {
    const { connection, workspace } = this;
    const inFile =
      <Params extends { textDocument: TextDocumentIdentifier }, Answer>(
        answer: (context: Context, params: Params) => Answer | Promise<Answer>,
      ) =>
      async (params: Params): Promise<Answer | null> => {
        const context = await workspace.contextOf(params.textDocument.uri);
        return context ? answer(context, params) : null;
      };
    const hasSnippets = (): boolean => this.client.textDocument?.completion?.completionItem?.snippetSupport ?? false;
    connection.onHover(inFile((context, { position }) => hover(context, position)));
    connection.onDefinition(inFile((context, { position }) => definition(context, position)));
    connection.onReferences(
      inFile((context, params) => references(context, params.position, params.context.includeDeclaration)),
    );
    connection.onPrepareRename(inFile((context, { position }) => prepareRename(context, position)));
    connection.onRenameRequest(inFile((context, { position, newName }) => rename(context, position, newName)));
    connection.onCompletion(inFile((context, { position }) => completion(context, position, hasSnippets())));
    connection.onDocumentSymbol(inFile(outline));
    connection.onWorkspaceSymbol(({ query }) => workspaceSymbols(workspace, query));
    connection.onFoldingRanges(inFile(({ source }) => folding(source)));
    connection.languages.semanticTokens.on(inFile(({ source }) => semanticTokens(source)));
    connection.onCodeAction(inFile((context, params) => quickFixes(context, params.context.diagnostics)));
    connection.onExecuteCommand(({ command, arguments: given = [] }) => this.execute(command, given));
  }

  private async execute(command: string, [uri, line = 0]: unknown[]): Promise<string | null> {
    const context = typeof uri === "string" && (await this.workspace.contextOf(uri));
    if (!Object.values(COMMANDS).includes(command) || typeof line !== "number" || !context)
      throw new ResponseError(ErrorCodes.InvalidParams, `${command}: give an open file's URI and a line.`);
    const { project, bundle, source } = context;
    if (command === COMMANDS.start && !this.previews.has(project)) {
      this.previews.set(
        project,
        LivePreview.start(project, bundle, (place) => this.show(place)),
      );
      this.workspace.analyse(project);
    }
    const preview = await this.previews.get(project);
    preview?.server.scrollTo(source.path, line + 1);
    return preview?.server.url ?? null;
  }

  private show({ file, line }: Place): void {
    const params = { uri: this.workspace.uriOf(file), takeFocus: true, selection: rangeOn(line - 1, 0, 0) };
    if (this.client.window?.showDocument?.support) this.connection.window.showDocument(params).catch(() => {});
  }
}
