import { createHash } from "node:crypto";
import { asBuffer } from "../../host/encoding.js";
import { PACKAGE_NAME, type LockedPackage } from "../../host/trees/lock-file.js";
import { areasOf, firstChoice } from "../../host/trees/search-order.js";
import { FetchError } from "./fetch-error.js";
import type { Repository } from "./repository.js";
import { expandXz } from "./xz.js";

const PATH = "tlpkg/texlive.tlpdb";

export function sha512Of(bytes: Uint8Array): string {
  return createHash("sha512").update(bytes).digest("hex");
}

/** What texlive.tlpdb says: the packages, and which of them holds a file. */
export class Database {
  readonly packages = new Map<string, LockedPackage>();
  private readonly files = new Map<string, { folder: string; holder: LockedPackage }[]>();

  /** Records are set apart by an empty line. Each line is a key and its value, or a space and the path of a file. */
  constructor(text: string) {
    for (const record of text.replaceAll("\r\n", "\n").split(/\n\s*\n/)) {
      const value = (key: string): string => new RegExp(`^${key} (\\S+)`, "m").exec(record)?.[1] ?? "";
      const [name, revision, sha512] = [value("name"), value("revision"), value("containerchecksum")];
      if (!PACKAGE_NAME.test(name) || !/^\d{1,12}$/.test(revision) || !/^[\da-f]{128}$/.test(sha512)) continue;
      const holder = { name, revision: Number(revision), sha512 };
      this.packages.set(name, holder);
      const runFiles = /^runfiles\b.*((?:\n .*)*)/m.exec(record)?.[1] ?? "";
      for (const [, folder = "", file = ""] of runFiles.matchAll(/^ (?:RELOC|texmf-dist)\/(.+)\/(.+)$/gm)) {
        if (!this.files.get(file)?.push({ folder, holder })) this.files.set(file, [{ folder, holder }]);
      }
    }
  }

  static async of(repository: Repository, mostBytes: number): Promise<Database> {
    const packed = await repository.get(`${PATH}.xz`);
    const bytes = packed ? await expandXz(packed, `${PATH}.xz`, mostBytes) : await repository.get(PATH);
    const fault = (what: string, hint: string): Error =>
      new FetchError("repository", `${repository.name} ${what}`, hint);
    if (!bytes) throw fault(`has no ${PATH}`, "name the folder that holds tlpkg and archive, such as …/texlive/tlnet.");
    const checksum = await repository.get(`${PATH}.sha512`);
    if (checksum && !asBuffer(checksum).toString().startsWith(sha512Of(bytes)))
      throw fault(`has a ${PATH} that differs from its checksum`, "the mirror may be half updated. Try again later.");
    const database = new Database(asBuffer(bytes).toString());
    if (database.packages.size > 0) return database;
    throw fault(`has a ${PATH} that lists no archive with a SHA-512`, "name a repository of TeX Live 2016 or later.");
  }

  /** The package with the file that TeX would find, if all of them were installed. */
  holderOf(name: string): LockedPackage | undefined {
    const base = name.slice(name.lastIndexOf("/") + 1);
    for (const area of areasOf(base)) {
      const files = this.files.get(base)?.filter(({ folder }) => `${folder}/`.startsWith(`${area}/`));
      const found = firstChoice(name, files ?? []);
      if (found) return found.holder;
    }
    return undefined;
  }
}
