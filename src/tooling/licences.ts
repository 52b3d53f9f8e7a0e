import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";

/** What an MIT package may ship, so long as the notices go along. */
const PERMITTED =
  /^(MIT|MIT-0|ISC|0BSD|BSD-[23]-Clause|Apache-2\.0|OFL-1\.1|Zlib|BlueOak-1\.0\.0|CC0-1\.0|Bitstream-Vera)$/;

/** Where a manifest does not give the SPDX name of the licence that its licence file has. */
const NAMED_HERE: Record<string, string> = { "computer-modern": "OFL-1.1", "dejavu-fonts-ttf": "Bitstream-Vera" };

/** Notices that a package lacks, or lacks in part. The file's name is the package's. */
const SUPPLEMENTS = "src/tooling/notices";

export interface Component {
  name: string;
  version: string;
  licence: string;
  notice: string;
}

/** The packages that these files belong to. Throws if one has no licence, or one that dtxkit may not pass on. */
export function componentsOf(files: string[]): Component[] {
  const folders = new Set(files.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const components = new Map([...folders].map(componentIn).map((each) => [`${each.name} ${each.version}`, each]));
  const faults = [...components].flatMap(([key, { licence, notice }]) => {
    if (!isPermitted(licence)) return `${key} has ${licence ? `the licence ${licence}` : "no licence in its manifest"}`;
    return notice ? [] : `${key} has no licence file, and none in ${SUPPLEMENTS}`;
  });
  if (faults.length > 0) throw new Error(`dtxkit cannot ship what it has bundled:\n${faults.join("\n")}`);
  return [...components.keys()].sort().map((key) => components.get(key)!);
}

function isPermitted(expression: string): boolean {
  const choices = expression.replace(/^\((.*)\)$/, "$1").split(" OR ");
  return choices.some((choice) => choice.split(" AND ").every((name) => PERMITTED.test(name)));
}

function componentIn(folder: string): Component {
  const manifest = readFileSync(join(folder, "package.json"), "utf8");
  const { name, version, license } = JSON.parse(manifest) as { name: string; version: string; license?: unknown };
  const own = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice|ofl)/i.test(file));
  const notice = [...own.sort().map((file) => join(folder, file)), join(SUPPLEMENTS, `${basename(name)}.txt`)]
    .filter((path) => existsSync(path))
    .map((path) => readFileSync(path, "utf8").trim())
    .join("\n\n");
  return { name, version, licence: NAMED_HERE[name] ?? (typeof license === "string" ? license : ""), notice };
}

/** A scanner cannot see into a bundle, so this lists its contents in CycloneDX. It has no date, to be reproducible. */
export function billOfMaterials(ownVersion: string, components: Component[]): string {
  const listed = components.map(({ name, version, licence }) => {
    const purl = `pkg:npm/${name.replace("@", "%40")}@${version}`;
    const licenses = [licence.includes(" ") ? { expression: licence } : { license: { id: licence } }];
    return { type: "library", "bom-ref": purl, name, version, purl, licenses };
  });
  const own = {
    type: "application",
    "bom-ref": "dtxkit",
    name: "dtxkit",
    version: ownVersion,
    licenses: [{ license: { id: "MIT" } }],
  };
  const bill = {
    bomFormat: "CycloneDX",
    specVersion: "1.5",
    version: 1,
    metadata: { component: own },
    components: listed,
    dependencies: [{ ref: "dtxkit", dependsOn: listed.map(({ purl }) => purl) }],
  };
  return `${JSON.stringify(bill, undefined, 2)}\n`;
}
