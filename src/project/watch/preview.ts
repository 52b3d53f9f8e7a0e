import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { UsageError } from "../../host/diagnostics.js";
import { OutputFolder } from "../../host/output.js";
import { hashOf } from "../build/hash.js";
import { CLIENT, CLIENT_PATH, EVENTS_PATH } from "./preview-client.js";

const ADDRESS = "127.0.0.1";
const USUAL_PORT = 4350;
/** How long the build holds back for a browser to fetch a new page. Typesetting would keep it waiting far longer. */
const FETCH_WAIT_MS = 150;

const TYPES: Record<string, string> = {
  ".css": "text/css; charset=utf-8",
  ".gif": "image/gif",
  ".html": "text/html; charset=utf-8",
  ".jpeg": "image/jpeg",
  ".jpg": "image/jpeg",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".pdf": "application/pdf",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".webp": "image/webp",
  ".woff2": "font/woff2",
  ".zip": "application/zip",
};

/** Serves the output folder to this machine, and tells open pages when to reload and what is wrong. */
export class Preview {
  private readonly folder: OutputFolder;
  private readonly server: Server = createServer((request, response) => this.answer(request, response));
  /** Each open page's stream, with the page's path and the revision that it was last told of. */
  private readonly listeners = new Map<ServerResponse, { path: string; revision: string }>();
  private home: string | undefined;
  private errors = "";
  private onPageServed: (() => void) | undefined;

  private constructor(out: string) {
    this.folder = new OutputFolder(out);
  }

  /** Without a port, the usual one is taken if it is free, and else any. */
  static async start(out: string, port?: number): Promise<Preview> {
    const preview = new Preview(out);
    try {
      await preview.listen(port ?? USUAL_PORT);
    } catch (error) {
      if (port !== undefined)
        throw new UsageError(`cannot serve on port ${port}: ${(error as NodeJS.ErrnoException).code}`);
      await preview.listen(0);
    }
    return preview;
  }

  get url(): string {
    return `http://${ADDRESS}:${(this.server.address() as AddressInfo).port}/`;
  }

  /** Reloads the pages that have changed, and resolves once one has been fetched. */
  async refresh(): Promise<void> {
    if (!this.broadcast()) return;
    await new Promise<void>((resolve) => {
      this.onPageServed = resolve;
      setTimeout(resolve, FETCH_WAIT_MS).unref();
    });
  }

  /** `home` is the page that `/` leads to. `errors` lies over every page until it is empty. */
  update(home: string | undefined, errors: string): void {
    this.home = home ?? this.home;
    this.errors = errors;
    this.broadcast();
  }

  close(): Promise<void> {
    return new Promise((resolve) => {
      this.server.close(() => resolve());
      this.server.closeAllConnections();
    });
  }

  private listen(port: number): Promise<void> {
    return new Promise((resolve, reject) => this.server.once("error", reject).listen(port, ADDRESS, resolve));
  }

  /** Returns whether any page is going to reload. */
  private broadcast(): boolean {
    return (
      [...this.listeners].filter(([response, listener]) => {
        const told = listener.revision;
        listener.revision = this.revisionOf(listener.path);
        response.write(`data: ${JSON.stringify({ revision: listener.revision, errors: this.errors })}\n\n`);
        return told !== listener.revision;
      }).length > 0
    );
  }

  private answer(request: IncomingMessage, response: ServerResponse): void {
    const send = (status: number, type: string | undefined, body: string | Buffer): void => {
      response.writeHead(status, {
        "content-type": type ?? "text/plain; charset=utf-8",
        "cache-control": "no-store",
        "cross-origin-resource-policy": "same-origin",
        "x-content-type-options": "nosniff",
      });
      response.end(body);
    };
    // A page elsewhere can point its own name at this machine, but cannot change the header.
    if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(request.headers.host ?? ""))
      return send(403, undefined, "This preview is for 127.0.0.1 only.\n");
    if (request.method !== "GET" && request.method !== "HEAD") return send(405, undefined, "Only GET is served.\n");
    const [path = "", query] = (request.url ?? "").split("?");
    if (path === CLIENT_PATH) return send(200, TYPES[".js"], CLIENT);
    if (path === EVENTS_PATH) return this.subscribe(response, new URLSearchParams(query).get("page") ?? "/");
    if (path === "/" && this.home) {
      return void response
        .writeHead(302, { location: `/${this.home.split("/").map(encodeURIComponent).join("/")}` })
        .end();
    }
    const bytes = this.read(path);
    const ending = path.endsWith("/") ? ".html" : extname(path).toLowerCase();
    if (ending !== ".html")
      return bytes ? send(200, TYPES[ending], bytes) : send(404, undefined, "There is no such file.\n");
    response.once("close", () => this.onPageServed?.());
    const script = Buffer.from(
      `<script src="${CLIENT_PATH}" data-revision="${this.revisionOf(path, bytes)}"></script>\n`,
    );
    send(bytes || path === "/" ? 200 : 404, TYPES[ending], Buffer.concat([bytes ?? Buffer.from(NO_PAGE), script]));
  }

  private subscribe(response: ServerResponse, path: string): void {
    response.writeHead(200, { "content-type": "text/event-stream", "cache-control": "no-store" });
    response.once("close", () => this.listeners.delete(response));
    this.listeners.set(response, { path, revision: "" });
    this.broadcast();
  }

  private revisionOf(path: string, bytes = this.read(path)): string {
    return path === "/" && this.home ? "moved" : hashOf(bytes ?? "");
  }

  /** The output folder refuses hidden files, and names and links that lead out of it. */
  private read(path: string): Buffer | undefined {
    try {
      return this.folder.read(decodeURIComponent(path.endsWith("/") ? `${path}index.html` : path).slice(1));
    } catch {
      return undefined;
    }
  }
}

const NO_PAGE = `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="color-scheme" content="light dark">
<title>dtxkit</title><p>There is no page here yet. It will appear once it has been built.</p>`;
