import type { Diagnostic } from "../../host/diagnostics.js";
import type { Host } from "../../host/host.js";
import { buildProject, type BuildOptions } from "../build/index.js";
import { Finished } from "../build/threads/tasks.js";
import type { Settings } from "../settings.js";

export interface Needs {
  /** Files that are worth a connection: packages, classes, the kernel, and whatever is `lacking`. */
  wanted: Set<string>;
  /** Files that a manual complains of, each with the first source that does. */
  lacking: Map<string, string>;
  /** All that was looked for in vain. A manual may do without it, and yet come out otherwise than with a whole TeX. */
  missed: Set<string>;
  diagnostics: Diagnostic[];
}

/** A stand-in may take the place of one of these without a word. */
const ALWAYS_WANTED = /\.(sty|cls)$|^latex\.ltx$/;

interface Findings {
  source: string;
  wanted: string[];
  lacking: string[];
  missed: string[];
}

function findingsOf(source: string, { wanted, observed, diagnostics }: Host): Findings {
  const words = new Set(
    diagnostics.all.flatMap(({ severity, message }) => (severity === "note" ? [] : message.match(/[\w/.+-]*\w/g))),
  );
  // A font, an image or an input is named without its ending.
  const lacking = [...wanted].filter((name) => words.has(name) || words.has(name.replace(/\.(tex|tfm|pdf)$/, "")));
  return {
    source,
    lacking,
    wanted: [...lacking, ...[...wanted].filter((name) => ALWAYS_WANTED.test(name))],
    missed: [...wanted, ...[...observed.lookups].flatMap(([name, path]) => (path ? [] : name))],
  };
}

/** Finds what a project's manuals lack. Each time, it reads again only those for which the trees have changed. */
export class NeedsOfProject {
  private readonly memory = new Finished();
  private readonly jobs = new Map<string, Findings>();

  constructor(
    private readonly directory: string,
    private readonly settings: Settings,
    private readonly progress: BuildOptions["progress"],
  ) {}

  async given(texmf: string[]): Promise<Needs> {
    const { diagnostics } = await buildProject(
      this.directory,
      { ...this.settings, texmf },
      {
        // The outlines of fonts are first asked for when pages are set.
        formats: ["pdf"],
        memory: this.memory,
        progress: this.progress,
        performed: ({ id, source }, host) => this.jobs.set(id, findingsOf(source, host)),
      },
    );
    const jobs = [...this.jobs.values()];
    const lacking = new Map<string, string>();
    for (const job of jobs) for (const name of job.lacking) if (!lacking.has(name)) lacking.set(name, job.source);
    return {
      wanted: new Set(jobs.flatMap(({ wanted }) => wanted)),
      lacking,
      missed: new Set(jobs.flatMap(({ missed }) => missed)),
      diagnostics: diagnostics.all,
    };
  }
}
