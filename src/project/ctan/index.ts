import { posix } from "node:path";
import { InputError, startOf } from "../../host/diagnostics.js";
import type { Output } from "../../host/output.js";
import { matchesAny, packagesOf, type ProjectConfig, type UploadFields } from "../config/index.js";
import { checkOutputSize } from "../guards.js";
import type { Layout, Tree } from "./layout.js";
import { hasDosLineEnds, withUnixLineEnds } from "./line-ends.js";
import type { Release } from "./releases.js";
import { zip, type ZipEntry } from "./zip.js";

/** The two archives, the announcement and the upload form. */
export function packRelease(
  release: Release,
  layout: Layout,
  fields: UploadFields,
  withTds: boolean,
): [archive: Output, ...Output[]] {
  const { config, host } = release;
  const { name, archive } = config.ctan;
  const tds = { name: `${name}.tds.zip`, bytes: zip(entriesOf(layout.tds, "", config), host.now) };
  const inner = withTds || config.ctan.tds ? [{ path: tds.name, bytes: tds.bytes }] : [];
  const ctan = {
    name: `${archive}.zip`,
    bytes: zip([...entriesOf(layout.ctan, `${name}/`, config), ...inner], host.now),
  };
  const outputs: [Output, ...Output[]] = [
    ctan,
    tds,
    { name: `${name}-announcement.txt`, bytes: Buffer.from(String(fields.announcement)) },
    { name: `${name}-upload.json`, bytes: Buffer.from(`${JSON.stringify({ ...fields, file: ctan.name }, null, 2)}\n`) },
  ];
  checkOutputSize(outputs, config.directory, host);
  return outputs;
}

/** The files as they are shipped and installed. */
export function entriesOf(tree: Tree, prefix: string, config: ProjectConfig): (ZipEntry & { origin: string })[] {
  const executable = [config, ...packagesOf(config)].flatMap(({ files }) => files.executable);
  return [...tree].map(([name, { bytes, origin }]) => {
    const path = prefix + name;
    if (/^\/|^\w:|\\|(^|\/)\.\.(\/|$)/.test(path)) {
      throw new InputError(
        "outside-output",
        `${path} leads outside the archive`,
        startOf(config.origins.at(-1) ?? origin),
        {
          hint: "names and TDS locations may have no .., backslash or leading slash.",
        },
      );
    }
    return {
      path,
      origin,
      bytes: hasDosLineEnds(path, bytes, config) ? withUnixLineEnds(bytes) : bytes,
      executable: matchesAny(posix.basename(path), executable),
    };
  });
}
