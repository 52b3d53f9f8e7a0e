/** `npm run vsix`. An extension is a zip file with two short manifests, so it needs no packer. */
import { readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { zipSync } from "fflate";
import { version } from "../host/version.js";
import { licencesOf } from "./package.js";

const FOLDER = "src/editor/vscode";
const [target = "out/dtxkit.vsix"] = process.argv.slice(2);

const given = JSON.parse(readFileSync(`${FOLDER}/manifest.json`, "utf8")) as Record<
  "name" | "publisher" | "description",
  string
>;
const { outputFiles, metafile } = await build({
  entryPoints: [`${FOLDER}/extension.ts`],
  bundle: true,
  platform: "node",
  format: "cjs",
  target: "node20",
  external: ["vscode"],
  minify: true,
  write: false,
  metafile: true,
});

const types = { js: "text/javascript", json: "application/json", txt: "text/plain", vsixmanifest: "text/xml" };
const files = {
  "[Content_Types].xml": `<?xml version="1.0" encoding="utf-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
${Object.entries(types)
  .map(([ending, type]) => `  <Default Extension=".${ending}" ContentType="${type}"/>`)
  .join("\n")}
</Types>`,
  "extension.vsixmanifest": `<?xml version="1.0" encoding="utf-8"?>
<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
  <Metadata>
    <Identity Language="en-US" Id="${given.name}" Version="${version()}" Publisher="${given.publisher}"/>
    <DisplayName>${given.name}</DisplayName>
    <Description xml:space="preserve">${given.description}</Description>
  </Metadata>
  <Installation><InstallationTarget Id="Microsoft.VisualStudio.Code"/></Installation>
  <Dependencies/>
  <Assets><Asset Type="Microsoft.VisualStudio.Code.Manifest" Path="extension/package.json" Addressable="true"/></Assets>
</PackageManifest>`,
  "extension/package.json": JSON.stringify({ ...given, version: version() }, undefined, 2),
  "extension/extension.js": outputFiles[0]?.text ?? "",
  "extension/dtx.tmLanguage.json": readFileSync(`${FOLDER}/dtx.tmLanguage.json`),
  "extension/language-configuration.json": readFileSync(`${FOLDER}/language-configuration.json`),
  "extension/LICENSE.txt": readFileSync("LICENSE"),
  "extension/THIRD-PARTY-LICENSES.txt": licencesOf(
    Object.keys(metafile.inputs),
    "The extension contains the libraries below.\n",
  ),
};
writeFileSync(
  target,
  zipSync(Object.fromEntries(Object.entries(files).map(([name, data]) => [name, Buffer.from(data)]))),
);
console.log(target);
