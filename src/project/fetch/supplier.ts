import type { LockedPackage } from "../../host/trees/lock-file.js";
import { filesOf } from "./archive.js";
import { Database, sha512Of } from "./database.js";
import { FetchError } from "./fetch-error.js";
import type { Repository } from "./repository.js";
import type { Store } from "./store.js";

/** Brings packages from a repository into the store. It asks the repository only for what it must. */
export class Supplier {
  private known: Promise<Database> | undefined;

  constructor(
    private readonly repository: Repository,
    private readonly store: Store,
    private readonly mostBytes: number,
  ) {}

  database(): Promise<Database> {
    return (this.known ??= Database.of(this.repository, this.mostBytes));
  }

  /** Returns the size of the archive, if it had to be got. */
  async supply(wanted: LockedPackage, origin: "lock" | "database"): Promise<number | undefined> {
    if (this.store.has(wanted)) return undefined;
    const { name, revision, sha512 } = wanted;
    // A mirror has each archive under both names, but the plain one moves on with the next revision.
    const bytes =
      (await this.repository.get(`archive/${name}.r${revision}.tar.xz`)) ??
      (await this.repository.get(`archive/${name}.tar.xz`));
    if (!bytes || sha512Of(bytes) !== sha512) throw await this.explain(wanted, origin, bytes !== undefined);
    this.store.add(wanted, await filesOf(bytes, `${name}.tar.xz`, this.mostBytes));
    return bytes.length;
  }

  private async explain(wanted: LockedPackage, origin: "lock" | "database", served: boolean): Promise<FetchError> {
    const { name, revision } = wanted;
    const current = (await this.database()).packages.get(name);
    const mirror = this.repository.name;
    const update = "dtxkit fetch --update moves on to what it has. To stay, name an older mirror with --repository.";
    if (origin === "lock" && current?.revision !== revision) {
      const instead = current ? `it has revision ${current.revision}` : "it has no package of that name";
      const verb = current && current.revision < revision ? "does not yet have" : "has dropped";
      return new FetchError("revision-gone", `${mirror} ${verb} revision ${revision} of ${name}: ${instead}`, update);
    }
    const another = "the mirror may be half updated. Try again later, or name another with --repository.";
    if (!served) return new FetchError("repository", `${mirror} has no archive/${name}.tar.xz`, another);
    return new FetchError(
      "checksum",
      `${name}.tar.xz from ${mirror} is refused: its SHA-512 differs from the checksum in ${origin === "lock" ? "dtxkit.lock" : "texlive.tlpdb"}`,
      current?.sha512 === wanted.sha512 ? another : update,
    );
  }
}
