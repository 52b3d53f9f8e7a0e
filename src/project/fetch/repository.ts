import { join } from "node:path";
import { UsageError } from "../../host/diagnostics.js";
import { disk } from "../../host/disk.js";
import type { Limits } from "../../host/limits.js";
import type { Environment } from "../../host/trees/installation.js";
import { download, type Answer } from "./download.js";
import { FetchError, tooLarge } from "./fetch-error.js";

/** CTAN's service that sends each client on to a mirror near it. */
export const DEFAULT_REPOSITORY = "https://mirror.ctan.org/systems/texlive/tlnet";

const PAUSES_MS = [250, 1000, 3000];
const ANOTHER = "try again, or name another with --repository.";

/** A TeX Live repository: what has `tlpkg` and `archive` in it. */
export interface Repository {
  /** For messages. It holds no password. */
  readonly name: string;
  /** The file at this relative path, if there is one. */
  get(path: string): Promise<Uint8Array | undefined>;
}

export interface RepositoryOptions {
  environment: Environment;
  limits: Limits;
  progress(text: string): void;
}

export function repositoryAt(place: URL | string, options: RepositoryOptions): Repository {
  if (place instanceof URL) return new Mirror(place, options);
  return {
    name: place,
    async get(path) {
      const file = join(place, path);
      const stats = disk.stat(file);
      if (stats?.kind !== "file") return undefined;
      if (stats.size > options.limits.archiveBytes) throw tooLarge(file, options.limits.archiveBytes);
      try {
        return disk.read(file);
      } catch (error) {
        throw new FetchError("unreadable-file", `cannot read ${file}: ${causeOf(error)}`);
      }
    },
  };
}

/** Mirrors are not all equally fresh, so after one redirect every file comes from the same one. */
class Mirror implements Repository {
  private base: URL;
  private redirected = false;

  constructor(
    address: URL,
    private readonly options: RepositoryOptions,
  ) {
    this.base = new URL(address);
    this.base.pathname = address.pathname.replace(/\/*$/, "/");
  }

  get name(): string {
    return this.base.origin + this.base.pathname;
  }

  async get(path: string): Promise<Uint8Array | undefined> {
    const { status, location, bytes } = await this.persist(path);
    if (bytes || status === 404 || status === 410) return bytes;
    if (!location || ![301, 302, 303, 307, 308].includes(status))
      throw new FetchError("repository", `${this.name}${path} is refused with the status ${status}`, ANOTHER);
    this.moveTo(location, path);
    return this.get(path);
  }

  private moveTo(location: string, path: string): void {
    const refusal = (how: string): Error => new FetchError("redirect", `${this.name} redirects ${how}`, ANOTHER);
    const target = URL.parse(location, new URL(path, this.base).href);
    if (this.redirected) throw refusal("a second time");
    if (!target?.pathname.endsWith(`/${path}`)) throw refusal(`to ${location}, which is not a mirror's ${path}`);
    if (target.protocol !== "https:" && target.protocol !== this.base.protocol)
      throw refusal(`to ${location}, which is not secure`);
    target.pathname = target.pathname.slice(0, -path.length);
    this.base = target;
    this.redirected = true;
  }

  /** Tries again after what may pass: a lost connection, silence, or a busy server. */
  private async persist(path: string): Promise<Answer> {
    const { environment, limits, progress } = this.options;
    for (let tries = 1; ; tries++) {
      let cause: string;
      try {
        progress(`getting ${path}`);
        const answer = await download(new URL(path, this.base), {
          environment,
          seconds: limits.networkSeconds,
          mostBytes: limits.archiveBytes,
          progress: (received, total) =>
            progress(`getting ${path}: ${kilobytes(received)}${total ? ` of ${kilobytes(total)}` : ""}`),
        });
        if (answer.status < 500 && answer.status !== 408 && answer.status !== 429) return answer;
        cause = `the status is ${answer.status}`;
      } catch (error) {
        if (error instanceof FetchError || error instanceof UsageError) throw error;
        cause = causeOf(error);
      }
      const pause = PAUSES_MS[tries - 1];
      if (!pause)
        throw new FetchError("network", `cannot get ${this.name}${path} in ${tries} tries: ${cause}`, ANOTHER);
      progress(`${path}: ${cause}; trying again`);
      await new Promise((resume) => setTimeout(resume, pause));
    }
  }
}

export function kilobytes(bytes: number): string {
  return `${Math.ceil(bytes / 1000)} kB`;
}

export function causeOf(error: unknown): string {
  const { message, code } = error as NodeJS.ErrnoException;
  return message === "aborted" ? "the connection was cut" : message || (code ?? String(error));
}
