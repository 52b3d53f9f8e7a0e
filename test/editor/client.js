import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-languageserver/node";

const launcher = join(import.meta.dirname, "../../out/dist/dtxkit.cjs");

const CAPABILITIES = {
  textDocument: { completion: { completionItem: { snippetSupport: true } } },
  window: { showDocument: { support: true } },
};

/** A bare editor for the tests and the benchmark: it starts `dtxkit lsp` on a folder, and keeps the buffers. */
export class Client {
  /** By URI: the last that was published. */
  published = new Map();
  /** What the server has asked to have shown. */
  shown = [];
  buffers = new Map();
  news = new EventEmitter();

  static async start(folder, { flags = [], env = process.env, nodeFlags = [], capabilities = CAPABILITIES } = {}) {
    const client = new Client();
    client.folder = folder;
    client.child = spawn(process.execPath, [...nodeFlags, launcher, "lsp", "--stdio", ...flags], {
      cwd: folder,
      env,
      stdio: ["pipe", "pipe", "inherit", "ipc"],
    });
    client.exited = once(client.child, "exit");
    const connection = (client.connection = createMessageConnection(client.child.stdout, client.child.stdin));
    connection.onNotification("textDocument/publishDiagnostics", (params) => {
      client.published.set(params.uri, params);
      client.news.emit("published");
    });
    connection.onRequest("window/showDocument", (params) => ({ success: client.shown.push(params) > 0 }));
    connection.listen();
    const rootUri = client.uri("");
    client.server = await connection.sendRequest("initialize", { processId: process.pid, rootUri, capabilities });
    await connection.sendNotification("initialized", {});
    return client;
  }

  uri(name) {
    return pathToFileURL(join(this.folder, name)).href;
  }

  open(name, text) {
    this.buffers.set(name, { text, version: 1 });
    const textDocument = { uri: this.uri(name), languageId: "dtx", version: 1, text };
    return this.connection.sendNotification("textDocument/didOpen", { textDocument });
  }

  close(name) {
    this.buffers.delete(name);
    return this.connection.sendNotification("textDocument/didClose", { textDocument: { uri: this.uri(name) } });
  }

  /** Replaces the first `old` in the buffer. */
  replace(name, old, text) {
    const buffer = this.buffers.get(name);
    const range = { start: this.position(name, `‸${old}`), end: this.position(name, `${old}‸`) };
    buffer.text = buffer.text.replace(old, () => text);
    return this.connection.sendNotification("textDocument/didChange", {
      textDocument: { uri: this.uri(name), version: ++buffer.version },
      contentChanges: [{ range, text }],
    });
  }

  /** Where `‸` is in the first occurrence of `marked`. */
  position(name, marked) {
    const { text } = this.buffers.get(name);
    const start = text.indexOf(marked.replace("‸", ""));
    if (start < 0) throw new Error(`${name} has no ${marked}`);
    const lines = text.slice(0, start + marked.indexOf("‸")).split("\n");
    return { line: lines.length - 1, character: lines.at(-1).length };
  }

  ask(method, name, more = {}) {
    return this.connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: this.uri(name) }, ...more });
  }

  askAt(method, name, marked, more = {}) {
    return this.ask(method, name, { position: this.position(name, marked), ...more });
  }

  /** Waits for diagnostics of the buffer as it is now that `suit`. */
  async diagnostics(name, suit = () => true) {
    for (;;) {
      const { version, diagnostics } = this.published.get(this.uri(name)) ?? {};
      if (diagnostics && version === this.buffers.get(name)?.version && suit(diagnostics)) return diagnostics;
      await once(this.news, "published");
    }
  }

  /** Resolves to the server's exit status. */
  async stop() {
    if (this.child.exitCode !== null) return this.child.exitCode;
    await this.connection.sendRequest("shutdown");
    await this.connection.sendNotification("exit");
    const [status] = await this.exited;
    this.connection.dispose();
    return status;
  }
}
