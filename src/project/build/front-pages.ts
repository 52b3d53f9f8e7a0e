import { posix } from "node:path";
import type { HostOptions } from "../../host/host.js";
import type { ManualSummary } from "../../writers/html/front-page.js";
import type { WriteOptions } from "../../writers/writer.js";
import type { ProjectConfig } from "../config/index.js";
import { folderUrlOf, writeOptionsOf } from "../options.js";
import type { ManualSource } from "./discover.js";
import type { Delivery } from "./index.js";
import type { Result, Runner } from "./jobs.js";
import { jobId, type Manual, type Setting, type Shelf } from "./manuals.js";

interface FrontPage {
  stem: string;
  listed: { href: string; data: ManualSummary; fingerprint: string }[];
}

/** A project with several HTML manuals gets a page that lists and searches them, and so does each of its editions. */
export class FrontPages {
  private readonly config: ProjectConfig;
  /** By the folder that each is in. */
  private readonly pages = new Map<string, FrontPage>();

  constructor(config: ProjectConfig) {
    this.config = config;
  }

  /** What the shelf's manuals are told of their front page, if they have one. */
  linkFrom(shelf: Pick<Shelf, "edition" | "folder"> & { manuals: ManualSource[] }): WriteOptions["frontPage"] {
    const inHtml = shelf.manuals.filter(({ formats }) => formats.includes("html"));
    if (inHtml.length < (this.config.modules.length > 0 ? 1 : 2)) return undefined;
    const folder = shelf.edition?.name ?? "";
    const page = this.pages.get(folder) ?? {
      stem: inHtml.some(({ stem }) => stem === "index") ? "manuals" : "index",
      listed: [],
    };
    this.pages.set(folder, page);
    return { title: this.title, href: address(shelf.folder, posix.join(folder, `${page.stem}.html`)) };
  }

  async list(manual: Manual, options: WriteOptions, shelf: Shelf): Promise<void> {
    const folder = shelf.edition?.name ?? "";
    const [entry] = manual.outputs.html ?? [];
    const result = await summaryOf(manual, options, shelf);
    if (!entry || !result) return;
    const href = address(folder, posix.join(shelf.folder, entry.name));
    this.pages.get(folder)?.listed.push({ href, data: result.facts, fingerprint: result.fingerprint });
  }

  async *write(access: HostOptions, runner: Runner): AsyncGenerator<Delivery> {
    const source = this.config.directory;
    for (const [folder, { stem, listed }] of this.pages) {
      const options = {
        stem,
        title: this.title,
        templates: writeOptionsOf(this.config).templates,
        folderUrl: folderUrlOf(this.config, folder),
      };
      const result = await runner.run({
        id: `front ${folder}`,
        source,
        activity: "making the front page of",
        folder,
        access,
        options: [options, listed.map(({ href, fingerprint }) => [href, fingerprint])],
        async make(host) {
          const { writeFrontPage } = await import("../../writers/html/front-page.js");
          return { files: await writeFrontPage(listed, host, options), facts: null, value: null };
        },
      });
      if (result) yield { source, folder, format: "html", files: result.files };
    }
  }

  private get title(): string {
    return this.config.modules.length > 0 ? (this.config.bundle ?? this.config.name) : this.config.name;
  }
}

/** What the front page says of a manual, if it has HTML and a front page. */
export async function summaryOf(
  manual: Manual,
  options: WriteOptions,
  { runner, folder, access }: Setting,
): Promise<Result<ManualSummary, null> | undefined> {
  if (!options.frontPage || !manual.outputs.html?.length) return undefined;
  return runner.run({
    id: jobId("summary", manual.source, folder),
    source: manual.source,
    activity: "listing",
    folder,
    access,
    options: [manual.fingerprint, options],
    async make() {
      const { summarizeManual } = await import("../../writers/html/front-page.js");
      return { files: [], facts: summarizeManual(await manual.tree(), options), value: null };
    },
  });
}

function address(fromFolder: string, name: string): string {
  return posix.relative(`/${fromFolder}`, `/${name}`).split("/").map(encodeURIComponent).join("/");
}
