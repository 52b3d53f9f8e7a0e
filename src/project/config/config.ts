import type { Place } from "../../host/diagnostics.js";
import type { Limits } from "../../host/limits.js";
import type { OutputFormat } from "../../writers/formats.js";
import type { WriteOptions } from "../../writers/writer.js";

export const engines = ["builtin", "auto", "pdflatex", "lualatex", "xelatex"] as const;
export type Engine = (typeof engines)[number];
export type TexProgram = Exclude<Engine, "builtin" | "auto">;

/** How the author has TeX set the manuals. */
export interface Typesetting {
  /** What `--engine auto` runs. It goes by the source when this is absent. */
  program?: TexProgram;
  /** Exceptions, by the source's name. */
  programs?: Record<string, TexProgram>;
  /** Styles for makeindex, other than doc's. An empty name stands for none. */
  indexStyle?: string;
  glossaryStyle?: string;
}

/** Absolute paths. */
export interface Directories {
  source: string;
  doc: string;
  text: string;
  /** Holds what `unpackSupport` and `typesetSupport` name. */
  support: string;
}

/** Lists of globs. The comments name the directory that each is relative to. */
export interface FileLists {
  /** source: the batch files. They are discovered when this is absent. */
  unpack?: string[];
  /** doc, source and the generated files: the manuals. They are discovered when this is absent. */
  typeset?: string[];
  /** Like `typeset`: examples that are shipped with their PDFs. */
  typesetDemos: string[];
  /** source: what is shipped as source. */
  sources: string[];
  /** source and the generated files: what is installed under tex/, bibtex/bst/, makeindex/ and scripts/. */
  install: string[];
  bibtexStyles: string[];
  makeindexStyles: string[];
  scripts: string[];
  /** doc: shipped as they are. */
  docs: string[];
  demos: string[];
  bibliographies: string[];
  manPages: string[];
  /** text: README, licence and changelog. */
  texts: string[];
  /** support: read while unpacking or typesetting, and not shipped. */
  unpackSupport: string[];
  typesetSupport: string[];
  /** source and doc: unpacked for the manuals alone. */
  typesetSources: string[];
  /** The project, source and doc: what `tag` looks at. It chooses for itself when this is absent. */
  tag?: string[];
  /** Names in the archives: left out, kept byte for byte, and given mode 755. */
  exclude: string[];
  binary: string[];
  executable: string[];
}

export interface Edition {
  name: string;
  defines: Record<string, string>;
  /** The values that documents see as environment variables. */
  environment: Record<string, string>;
  /** Globs for the manuals that have this edition. All of them when absent. */
  manuals?: string[];
}

export type UploadFields = Record<string, string | string[] | boolean>;

export interface CtanSettings {
  /** The package's name on CTAN. */
  name: string;
  /** The archive's name without `.zip`. */
  archive: string;
  /** The file that is shipped as the README. */
  readme: string;
  /** Whether the TDS archive goes into the CTAN archive. */
  tds: boolean;
  flatten: boolean;
  flattenTds: boolean;
  /** The format's folder under tex/, doc/ and source/. */
  tdsRoot: string;
  /** Paths in the tree that end in a glob, for files that do not go to the usual place. */
  tdsLocations: string[];
  /** For each folder (relative to the project) that is shipped whole, its place in the tree. */
  tdsDirectories: Record<string, string>;
  upload: UploadFields;
}

/** What a build.lua can still be asked after it has run. */
export interface BuildScript {
  /** Its functions and settings that change how l3build unpacks, typesets or packs, and that dtxkit does not follow. */
  skippedHooks: {
    name: string;
    place: Place;
    hint: string;
    /** Whether `--engine` does follow it. */ forTex?: boolean;
  }[];
  /** Whether something that was skipped may make files. */
  mayMakeFiles: boolean;
  /** l3build's own working folder, which no glob enters. */
  buildFolder: string;
  /** Its `update_tag`, if it has one. */
  updateTag?: (name: string, content: Uint8Array, version: string | undefined, date: string) => Uint8Array;
  /** Calls its `tag_hook`, to report what that would have run. */
  afterTag(version: string | undefined, date: string): void;
}

/** Settings that the modules of a bundle take over from it. */
export interface SharedSettings {
  formats?: OutputFormat[];
  defines: Record<string, string>;
  environment: Record<string, string>;
  editions: Edition[];
  rawHtml?: boolean;
  design?: "author" | "dtxkit";
  /** Its paths are absolute. */
  write: Pick<WriteOptions, "templates" | "paper" | "fonts" | "splitHtml" | "sourceLines" | "synctex" | "sourceUrl"> & {
    /** Where the output folder is published, with a `/` at its end. */
    siteUrl?: string;
  };
  limits: Partial<Limits>;
  /** Absolute, and within the project's root. */
  texPaths: string[];
  /** Ids of findings that are not reported. */
  ignoredChecks: string[];
}

export interface ProjectConfig extends SharedSettings {
  directory: string;
  /** The files that it was read from: build.lua, dtxkit.toml, both or neither. */
  origins: string[];
  /** The package's name. */
  name: string;
  /** The bundle that it is, or is a module of. */
  bundle?: string;
  /** A project with modules builds nothing itself. Unless it is a bundle, each of them is released alone. */
  modules: ProjectConfig[];
  /** The folders of other projects whose package files its batch files and manuals read. */
  dependencies: { unpack: string[]; typeset: string[] };
  /** A TeX tree within the project, whose subfolders are all searched. */
  texmf?: string;
  directories: Directories;
  files: FileLists;
  /** TeX code that runs before each manual. */
  typesetCommands: string;
  typesetting: Typesetting;
  /** The time that manuals see, unless SOURCE_DATE_EPOCH gives one. */
  epoch?: Date;
  ctan: CtanSettings;
  script?: BuildScript;
}

export interface LoadOptions {
  /** The variables that build.lua's `os.getenv` sees. */
  environment?: Record<string, string>;
  /** Limits from the command line, which override the file's. */
  limits?: Partial<Limits>;
  /** What build.lua sees as `options.target`; "doc" when absent. */
  target?: string;
  /** The rest of its table `options`, under l3build's names. */
  scriptOptions?: Record<string, string | string[] | boolean | undefined>;
}

/** What one configuration file says. Whatever it leaves out keeps its value. */
export interface Layer {
  name?: string;
  bundle?: string;
  /** Absolute paths. */
  modules?: string[];
  dependencies?: ProjectConfig["dependencies"];
  texmf?: string;
  directories?: Partial<Directories>;
  files?: Partial<FileLists>;
  typesetCommands?: string;
  typesetting?: Typesetting;
  epoch?: Date;
  ctan?: Partial<CtanSettings>;
  shared?: Partial<SharedSettings>;
  script?: BuildScript;
}
