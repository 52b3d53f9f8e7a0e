import { basename } from "node:path";
import type { Place } from "../host/diagnostics.js";
import { Preview } from "../project/watch/preview.js";
import type { OutputFile } from "../writers/writer.js";
import type { Project } from "./analysis/project.js";
import type { Bundle } from "./sources/bundle.js";

/** The preview of `watch --serve`, over pages that are made from the editor's buffers and stay in memory. */
export class LivePreview {
  private constructor(
    readonly server: Preview,
    private readonly pages: Map<string, Buffer>,
    private readonly project: Project,
  ) {}

  static async start(project: Project, bundle: Bundle, open: (place: Place) => void): Promise<LivePreview> {
    const pages = new Map<string, Buffer>();
    const server = await Preview.start({ read: (name) => pages.get(name) }, undefined, {
      root: project.settings.root,
      textOf: (path) => bundle.source(path)?.text,
      open,
    });
    return new LivePreview(server, pages, project);
  }

  /** A manual that fails keeps its last good pages. */
  update(pages: readonly OutputFile[] = []): void {
    for (const { name, bytes } of pages) this.pages.set(name, Buffer.from(bytes));
    const names = [...this.pages.keys()].filter((name) => name.endsWith(".html"));
    const errors = this.project.diagnostics
      .filter(({ severity, id }) => severity === "error" && !id.startsWith("ctan-"))
      .map(({ place, message }) => `${basename(place.file)}:${place.line}:${place.column}: error: ${message}`);
    this.server.update(names[0], errors.join("\n"), names);
  }
}
