import { randomUUID } from "node:crypto";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, resolve as resolvePath } from "node:path";
import { json } from "node:stream/consumers";
import { UsageError, type Place } from "../../host/diagnostics.js";
import { physicalPath } from "../../host/disk.js";
import { OutputFolder } from "../../host/output.js";
import { hashOf } from "../build/hash.js";
import { placeOfClick, targetOf, type SourceLink, type Target } from "./jumps.js";
import { CLICK_PATH, CLIENT, CLIENT_PATH, EVENTS_PATH } from "./preview-client.js";

const ADDRESS = "127.0.0.1";
const USUAL_PORT = 4350;
const CURSOR_PATH = "/.dtxkit/cursor";
const LONGEST_REQUEST = 2 ** 22;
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

type Files = Pick<OutputFolder, "read">;

/** Serves the results to this machine, and tells open pages when to reload, what is wrong and where the cursor is. */
export class Preview {
  private readonly folder: Files;
  private readonly link: SourceLink | undefined;
  private readonly server: Server = createServer((request, response) => this.answer(request, response));
  /** Each open page's stream, with the page's path and the revision that it was last told of. */
  private readonly listeners = new Map<ServerResponse, { path: string; revision: string }>();
  private home: string | undefined;
  private errors = "";
  private pages: readonly string[] = [];
  /** A page scrolls once for each `id`. The target is found anew after each build. */
  private cursor: { id: string; place: Place; target?: Target } | undefined;
  private onPageServed: (() => void) | undefined;

  private constructor(out: string | Files, link?: SourceLink) {
    this.folder = typeof out === "string" ? new OutputFolder(out) : out;
    this.link = link;
  }

  /** Without a port, the usual one is taken if it is free, and else any. */
  static async start(out: string | Files, port?: number, link?: SourceLink): Promise<Preview> {
    const preview = new Preview(out, link);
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
  update(home: string | undefined, errors: string, pages: readonly string[] = []): void {
    this.home = home ?? this.home;
    this.errors = errors;
    this.pages = pages.length > 0 ? pages : this.pages;
    if (this.cursor) this.cursor.target = this.find(this.cursor.place);
    this.broadcast();
  }

  /** Brings a line of a source into view in the open pages. Returns whether any page shows that source. */
  scrollTo(file: string, line: number): boolean {
    const place = { file, line, column: 1 };
    this.cursor = { id: randomUUID(), place, target: this.find(place) };
    this.broadcast();
    return this.cursor.target !== undefined;
  }

  close(): Promise<void> {
    return new Promise((resolve) => {
      this.server.close(() => resolve());
      this.server.closeAllConnections();
    });
  }

  private find(place: Place): Target | undefined {
    const pages = this.pages.map((name): [string, string] => [
      addressOf(name),
      this.read(addressOf(name))?.toString() ?? "",
    ]);
    return this.link && targetOf(place, this.link.root, pages);
  }

  private listen(port: number): Promise<void> {
    return new Promise((resolve, reject) => this.server.once("error", reject).listen(port, ADDRESS, resolve));
  }

  /** Returns whether any page is going to reload. */
  private broadcast(): boolean {
    const { errors, cursor: { id, target } = {} } = this;
    const cursor = target && { id, ...target };
    return (
      [...this.listeners].filter(([response, listener]) => {
        const told = listener.revision;
        listener.revision = this.revisionOf(listener.path);
        response.write(`data: ${JSON.stringify({ revision: listener.revision, errors, cursor })}\n\n`);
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
    // Browsers name the page that a request comes from. An editor names none.
    if (request.headers.origin !== undefined && request.headers.origin !== `http://${request.headers.host}`)
      return send(403, undefined, "This preview answers only its own pages.\n");
    const [path = "", query] = (request.url ?? "").split("?");
    if (request.method === "POST" && (path === CLICK_PATH || path === CURSOR_PATH))
      return void this.jump(path, request).then(([status, text]) => send(status, undefined, `${text}\n`));
    if (request.method !== "GET" && request.method !== "HEAD") return send(405, undefined, "Only GET is served.\n");
    if (path === CLIENT_PATH) return send(200, TYPES[".js"], CLIENT);
    if (path === EVENTS_PATH) return this.subscribe(response, new URLSearchParams(query).get("page") ?? "/");
    if (path === "/" && this.home) return void response.writeHead(302, { location: addressOf(this.home) }).end();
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

  private async jump(path: string, request: IncomingMessage): Promise<[status: number, text: string]> {
    const body = await jsonIn(request);
    const { link } = this;
    if (path === CURSOR_PATH) {
      const { file, line } = body;
      if (typeof file !== "string" || typeof line !== "number") return [400, 'Send {"file": NAME, "line": NUMBER}.'];
      const found = link && this.scrollTo(physicalPath(resolvePath(link.root, file)), line);
      return found ? [200, "Shown."] : [404, "No page shows this file."];
    }
    const place = link && placeOfClick(body, link);
    if (place) link.open(place);
    return place ? [200, "Opened."] : [404, "The project has no such source."];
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

const addressOf = (name: string): string => `/${name.split("/").map(encodeURIComponent).join("/")}`;

/** Empty, unless the request brings an object of a fair size. */
async function jsonIn(request: IncomingMessage): Promise<Record<string, unknown>> {
  if (!(Number(request.headers["content-length"]) <= LONGEST_REQUEST)) return {};
  return json(request).then(Object, () => ({}));
}

const NO_PAGE = `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="color-scheme" content="light dark">
<title>dtxkit</title><p>There is no page here yet. It will appear once it has been built.</p>`;
