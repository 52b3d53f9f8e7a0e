import { basename, dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { physicalPath } from "../host/disk.js";
import { isWithin } from "../host/paths.js";
import type { Settings } from "../project/settings.js";
import type { OutputFile } from "../writers/writer.js";
import { Project } from "./analysis/project.js";
import { projectFolderOf } from "./project-folder.js";
import { Bundle } from "./sources/bundle.js";
import { Source } from "./sources/source.js";

/** All that a feature needs to answer for one file. */
export interface Context {
  source: Source;
  project: Project;
  bundle: Bundle;
  workspace: Workspace;
}

export interface OpenFile {
  uri: string;
  version: number;
  /** With its line ends as they are. */
  text: string;
  project: Project;
}

export interface WorkspaceListener {
  diagnosed(project: Project): void;
  written(project: Project, pages: OutputFile[]): void;
  hasPreview(project: Project): boolean;
}

/** The editor's open files, and the projects and bundles that they belong to. Paths have their links resolved. */
export class Workspace {
  readonly open = new Map<string, OpenFile>();
  readonly projects = new Map<string, Project>();
  private readonly buffers = new Map<string, Source>();
  private readonly bundles = new Map<string, Bundle>();
  /** The editor's folders, each with the path that the editor knows it by. */
  private readonly folders = new Map<string, string>();

  constructor(
    private readonly settingsFor: (directory: string) => Settings,
    private readonly listener: WorkspaceListener,
  ) {}

  setFolders(added: readonly string[], removed: readonly string[] = []): void {
    for (const path of removed.flatMap((uri) => writtenPath(uri) ?? [])) this.folders.delete(physicalPath(path));
    for (const path of added.flatMap((uri) => writtenPath(uri) ?? [])) this.folders.set(physicalPath(path), path);
  }

  uriOf(path: string): string {
    const [physical, written] = [...this.folders].find(([folder]) => isWithin(folder, path)) ?? ["", ""];
    return this.open.get(path)?.uri ?? pathToFileURL(written + path.slice(physical.length)).href;
  }

  update(uri: string, version: number, text: string): void {
    const path = pathOf(uri);
    if (!path) return;
    const project = this.open.get(path)?.project ?? this.projectOf(path);
    const isNew = !this.open.has(path);
    this.open.set(path, { uri, version, text, project });
    this.buffers.set(path, new Source(path, text, this.buffers.get(path)));
    this.analyseAround(path, project);
    if (!isNew) return;
    const bundle = this.bundleOf(project.directory);
    void bundle.ready(project.directory).then(() => bundle.ready(bundle.folder));
  }

  close(uri: string): void {
    const path = pathOf(uri) ?? "";
    const project = this.open.get(path)?.project;
    if (!project) return;
    this.open.delete(path);
    this.buffers.delete(path);
    if (![...this.open.values()].some((file) => file.project === project)) {
      project.stop();
      project.diagnostics = [];
      this.projects.delete(project.directory);
      this.listener.diagnosed(project);
    }
    this.analyseAround(path, project);
    void this.bundleOf(project.directory).survey(project.directory);
  }

  async contextOf(uri: string): Promise<Context | undefined> {
    const path = pathOf(uri) ?? "";
    const [source, project] = [this.buffers.get(path), this.open.get(path)?.project];
    if (!source || !project) return undefined;
    const bundle = this.bundleOf(project.directory);
    await bundle.ready(project.directory);
    return { source, project, bundle, workspace: this };
  }

  /** Those of the editor's folders, and of the projects outside them. */
  everyBundle(): Bundle[] {
    return [...new Set([...this.folders.keys(), ...this.projects.keys()].map((folder) => this.bundleOf(folder)))];
  }

  bundleOf(directory: string): Bundle {
    const folder = this.editorFolderOf(directory) ?? directory;
    const bundle = this.bundles.get(folder) ?? new Bundle(folder, this.settingsFor(folder), this.buffers);
    this.bundles.set(folder, bundle);
    return bundle;
  }

  analyse(project: Project): void {
    // A buffer goes only where its file could be read.
    const { root, texPaths = [] } = project.settings;
    const visible = [...this.open].filter(([path]) => [root, ...texPaths].some((folder) => isWithin(folder, path)));
    project.analyse(new Map(visible.map(([path, { text }]) => [path, text])), this.listener.hasPreview(project));
  }

  private analyseAround(path: string, own: Project): void {
    for (const project of this.projects.values())
      if (project === own || isWithin(project.settings.root, path)) this.analyse(project);
  }

  private editorFolderOf(path: string): string | undefined {
    return [...this.folders.keys()].filter((folder) => isWithin(folder, path)).sort((a, b) => b.length - a.length)[0];
  }

  private projectOf(path: string): Project {
    const { root } = this.settingsFor(dirname(path));
    // With no repository and no configuration, the root is the file's own folder, which may be `src` or `out`.
    const directory = projectFolderOf(path, root === dirname(path) ? (this.editorFolderOf(path) ?? root) : root);
    const project: Project =
      this.projects.get(directory) ??
      new Project(directory, this.settingsFor(directory), {
        diagnosed: () => this.listener.diagnosed(project),
        written: (pages) => this.listener.written(project, pages),
        diskChanged: () => {
          this.analyse(project);
          void this.bundleOf(directory).survey(directory);
        },
      });
    this.projects.set(directory, project);
    return project;
  }
}

function writtenPath(uri: string): string | undefined {
  try {
    return fileURLToPath(uri).replace(/(?<=[^:/\\])[/\\]$/, "");
  } catch {
    // A buffer with no file, or an old version from the editor's history.
    return undefined;
  }
}

function pathOf(uri: string): string | undefined {
  const path = writtenPath(uri);
  return path && join(physicalPath(dirname(path)), basename(path));
}
