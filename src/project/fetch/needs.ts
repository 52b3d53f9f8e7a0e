import type { Diagnostic } from "../../host/diagnostics.js";
import { buildProject, type BuildOptions } from "../build/index.js";
import { Finished } from "../build/threads/tasks.js";
import type { Settings } from "../settings.js";

export interface Needs {
  /** Files that a manual cannot do without, each with the first source that asked. */
  wanted: Map<string, string>;
  /** Files that were looked for in vain. A manual does without them, but may come out otherwise than with a whole TeX. */
  missed: Set<string>;
  diagnostics: Diagnostic[];
}

/** A package's settings are read only if they are there. */
const OPTIONAL = /\.(cfg|con)$/;

/** Finds what a project's manuals lack. Each time, it reads again only those for which the trees have changed. */
export class NeedsOfProject {
  private readonly memory = new Finished();
  private readonly jobs = new Map<string, { source: string; wanted: string[]; missed: string[] }>();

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
        formats: [],
        memory: this.memory,
        progress: this.progress,
        performed: ({ id, source }, { wanted, observed }) => {
          const missed = [...observed.lookups].flatMap(([name, path]) => (path ? [] : name));
          this.jobs.set(id, { source, wanted: [...wanted], missed });
        },
      },
    );
    const needs: Needs = { wanted: new Map(), missed: new Set(), diagnostics: diagnostics.all };
    for (const { source, wanted, missed } of this.jobs.values()) {
      for (const name of [...missed, ...wanted]) needs.missed.add(name);
      for (const name of wanted) if (!OPTIONAL.test(name) && !needs.wanted.has(name)) needs.wanted.set(name, source);
    }
    return needs;
  }
}
