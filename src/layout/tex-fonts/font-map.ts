import { basename, dirname } from "node:path";
import { asBuffer } from "../../host/encoding.js";
import type { Source } from "../../host/host.js";
import { FontFiles } from "./font-files.js";

/** What a map file says about a font. */
export interface MapEntry {
  outlineFile: string;
  encodingFile?: string;
  slant: number;
  extend: number;
}

/** The line for a font in pdftex.map, or else in the map of any package. `metricsPath` is that of its TFM file. */
export function findMapEntry(name: string, metricsPath: string, files: FontFiles): MapEntry | undefined {
  let wanting: MapEntry | undefined;
  for (const map of mapsToTry(metricsPath, files)) {
    for (const line of map ? linesFor(name, asBuffer(map.bytes)) : []) {
      const entry = parseMapLine(line);
      if (entry && files.find(entry.outlineFile)) {
        if (!files.usefulMaps.has(map!) && files.host.isTreeFile(map!.path)) noteMap(metricsPath, map!.path, files);
        files.usefulMaps.add(map!);
        return entry;
      }
      wanting ??= entry;
    }
  }
  const unmapped = `${name}.pfb`;
  return wanting ?? (files.find(unmapped) && { outlineFile: unmapped, slant: 0, extend: 1 });
}

function* mapsToTry(metricsPath: string, files: FontFiles): Generator<Source | undefined> {
  const { host } = files;
  yield* host.list(host.root).flatMap((name) => (name.endsWith(".map") ? [files.find(name)] : []));
  yield files.find("pdftex.map");
  yield* files.usefulMaps;
  const last = lastMap(metricsPath, files);
  if (last && host.isTreeFile(last)) yield host.read(last);
  // The maps of other drivers have other syntaxes, or name fonts that are only in a printer.
  const paths = host.fontMaps().filter((path) => !/[/\\](dvipdfmx|fontname|vtex)[/\\]/.test(path));
  const family = basename(dirname(metricsPath));
  const isLikely = (path: string): boolean => basename(dirname(path)) === family || basename(path) === "pdftex35.map";
  for (const path of [...paths.filter(isLikely), ...paths.filter((each) => !isLikely(each))]) yield host.read(path);
}

/** A tree has hundreds of maps, so the cache says which one named this font before. */
function lastMap(metricsPath: string, { host }: FontFiles): string | undefined {
  const path = host.cache.read(`map ${metricsPath}`);
  return path && asBuffer(path).toString();
}

function noteMap(metricsPath: string, path: string, files: FontFiles): void {
  if (lastMap(metricsPath, files) !== path) files.host.cache.write(`map ${metricsPath}`, Buffer.from(path));
}

/** A map may have megabytes, so it is searched and not parsed. */
function* linesFor(name: string, map: Buffer): Generator<string> {
  for (let at = map.indexOf(name); at >= 0; at = map.indexOf(name, at + 1)) {
    if ((at > 0 && map[at - 1] !== 10 && map[at - 1] !== 13) || map[at + name.length]! > 32) continue;
    yield /.*/.exec(map.toString("latin1", at, at + 1000))![0];
  }
}

function parseMapLine(line: string): MapEntry | undefined {
  const names = Array.from(line.replace(/"[^"]*"/g, " ").matchAll(/<[<[]?\s*([^\s<]+)/g), ([, name]) => name!);
  const outlineFile = names.find((name) => /\.(pf[ab]|[ot]tf|ttc)$/i.test(name));
  const factor = (operator: string): number => Number(new RegExp(`(-?[\\d.]+)\\s+${operator}`).exec(line)?.[1]);
  if (!outlineFile) return undefined;
  return {
    outlineFile,
    encodingFile: names.find((name) => name.endsWith(".enc")),
    slant: factor("SlantFont") || 0,
    extend: factor("ExtendFont") || 1,
  };
}
