import { startOf } from "../../host/diagnostics.js";
import { mentionOf, type UploadFields } from "../config/index.js";
import type { Release } from "../ctan/releases.js";
import { formFaults, missingFields } from "../upload/form.js";
import type { Report } from "./findings.js";

/** The limits and required fields of CTAN's form. `sending` has those from the command line, if it is to be sent. */
export function checkUploadForm(
  release: Release,
  fields: UploadFields,
  sending: UploadFields | undefined,
  report: Report,
): void {
  const { config, host } = release;
  const given = config.ctan.upload;
  for (const { field, message, hint, certain } of formFaults(fields)) {
    // What dtxkit has taken from the sources is only a proposal until it is sent.
    if (sending || field in given || `${field}_file` in given)
      report("upload-form", message, mentionOf(field, config, host), hint, { mild: !(sending && certain) });
  }
  for (const text of ["announcement", "note"]) {
    const field = `${text}_file`;
    const name = given[field];
    if (typeof name !== "string" || text in given || sending?.[text]) continue;
    if (!host.find(name, [config.directory], startOf(config.directory)))
      report(
        "upload-form",
        `${field} names ${name}, which is not there`,
        mentionOf(field, config, host),
        "write the file, or remove the setting.",
        { mild: !sending },
      );
  }
  const missing = missingFields(fields);
  if (missing.length === 0) return;
  const message = `CTAN's form also asks for ${missing.join(", ")}`;
  const hint = "set them under [ctan.upload] in dtxkit.toml, or in build.lua's uploadconfig.";
  const place = mentionOf(config.script ? "uploadconfig" : "upload", config, host);
  // For an update, CTAN does without a description. A form that names its uploader is meant to be complete.
  if (sending || (given.uploader && given.email)) {
    const mild = !sending || (missing.join() === "description" && fields.update !== false);
    report("upload-form", message, place, hint, { mild });
  } else report("upload-fields", message, place, hint);
}
