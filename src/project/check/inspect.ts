import { InputError, startOf, type Diagnostic } from "../../host/diagnostics.js";
import type { BuildOptions } from "../build/index.js";
import { jobId } from "../build/manuals.js";
import type { UploadFields } from "../config/index.js";
import { uploadFields } from "../ctan/announcement.js";
import type { Layout } from "../ctan/layout.js";
import { buildReleases, layoutOf, type Release } from "../ctan/releases.js";
import type { Settings } from "../settings.js";
import { reportTo } from "./findings.js";
import { checkRelease, documentTexts, remainingFindings } from "./index.js";
import { weighReadings, type Reading } from "./reader-doubts.js";
import { checkUploadForm } from "./upload-form.js";

export interface Inspection {
  releases: { release: Release; layout: Layout; fields: UploadFields }[];
  findings: Diagnostic[];
}

export interface InspectOptions extends BuildOptions {
  /** Ids of findings to leave out. */
  ignored: readonly string[];
  /** For an upload: the fields that the command line sets. */
  sending?: UploadFields;
}

/** Builds a project in memory and checks it. With no `formats`, no manual is written. */
export async function inspectProject(
  directory: string,
  settings: Settings,
  options: InspectOptions,
): Promise<Inspection> {
  const { releases, diagnostics } = await buildReleases(directory, settings, options);
  const built = !diagnostics.failed();
  const isEmpty = ({ packages }: Release): boolean =>
    packages.every(({ batches, manuals }) => batches.length + manuals.length === 0);
  const extent = options.formats?.length === 0 ? "planned" : "full";
  const laidOut: Inspection["releases"] = [];
  for (const release of releases)
    laidOut.push({
      release,
      layout: layoutOf(release, extent),
      fields: { ...(await uploadFields(release)), ...options.sending },
    });
  const hasOnlyTexts = ({ tds }: Layout): boolean => [...tds.keys()].every((path) => path.startsWith("doc/"));
  if (built && laidOut.every(({ release, layout }) => isEmpty(release) && hasOnlyTexts(layout))) {
    throw new InputError("nothing-to-build", "there is no package in this folder", startOf(directory), {
      hint: "dtxkit looks for .ins, .dtx and .sty files. If there are several packages below it, name one folder. `dtxkit init NAME` starts a package.",
    });
  }
  const found: Diagnostic[] = [];
  for (const { release, layout, fields } of laidOut) {
    // Until there is an archive, a form that nobody has begun is no concern.
    if (extent === "full" || Object.keys(release.config.ctan.upload).length > 0)
      checkUploadForm(release, fields, options.sending, reportTo(release.host.diagnostics));
    found.push(...(await checkRelease(release, layout, built)));
  }
  // An error of the build means that a file is missing from the release, so it cannot be switched off.
  const failures = diagnostics.all.filter(({ severity }) => severity === "error");
  const texts = () =>
    laidOut.flatMap(({ release, layout }) => documentTexts(release, layout, ["*.tex", "*.ltx", "*.dtx"]));
  const warnings = diagnostics.all.filter(({ severity }) => severity !== "error");
  const host = releases[0]?.host;
  const others =
    extent === "full" || !host ? warnings : weighReadings(warnings, releases.flatMap(readingsOf), texts(), host);
  const known = new Set(failures.map(keyOf));
  const findings = [
    ...failures,
    ...remainingFindings([...others, ...found], releases, options.ignored).filter((each) => !known.has(keyOf(each))),
  ];
  findings.sort((a, b) =>
    a.place.file === b.place.file ? a.place.line - b.place.line : a.place.file < b.place.file ? -1 : 1,
  );
  return { releases: laidOut, findings };
}

function readingsOf({ packages, read }: Release): Reading[] {
  return packages
    .flatMap(({ manuals }) => manuals)
    .map(({ source, folder, reading }) => ({
      diagnostics: reading,
      inputs: read.get(jobId("read", source, folder)) ?? [],
    }));
}

const keyOf = ({ id, place }: Diagnostic): string => `${id} ${place.file} ${place.line}`;
