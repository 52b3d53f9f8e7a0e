import { basename } from "node:path";
import { InputError, startOf } from "../../host/diagnostics.js";
import { asBuffer } from "../../host/encoding.js";
import type { Host, Source } from "../../host/host.js";

/** Finds the files of TeX's fonts, in the project and then in the trees. */
export class FontFiles {
  /** A map that has named one font is likely to name the next. */
  readonly usefulMaps = new Set<Source>();

  constructor(readonly host: Host) {}

  find(name: string): Source | undefined {
    if (!/^[\w+][^/\\\0]*$/.test(name)) return undefined;
    const { host } = this;
    return host.find(name, [host.root], startOf(host.root)) ?? host.findInTrees(name);
  }

  /** Runs `read`, and turns whatever it throws into an error that names the file. */
  reading<Result>({ path, bytes }: Source, read: (bytes: Buffer) => Result): Result {
    try {
      return read(asBuffer(bytes));
    } catch (error) {
      if (error instanceof InputError) throw error;
      const cause =
        (error as NodeJS.ErrnoException).code === "ERR_OUT_OF_RANGE" ? "it is cut short" : (error as Error).message;
      throw new InputError("bad-font", `cannot read the font ${basename(path)}: ${cause}`, startOf(path));
    }
  }
}
