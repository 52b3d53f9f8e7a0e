import { posix } from "node:path";
import { FatalError, InputError, type Place } from "../host/diagnostics.js";

/** The name in its shortest form. It must stay inside the output folder. */
export function checkedOutputName(name: string, place: Place): string {
  const normal = posix.normalize(name.replaceAll("\\", "/"));
  if (/^(\/|\.\.(\/|$)|[a-z]:)/i.test(normal)) {
    throw new FatalError("outside-output", `the output name ${name} leads outside the output folder`, place, {
      hint: "use a relative name without .., and choose the folder with --out.",
    });
  }
  // oxlint-disable-next-line no-control-regex
  if (/^\.?$|\/$|[\0-\x1f]/.test(normal)) throw new InputError("output-name", `"${name}" is not a file name`, place);
  // As in TeX, so that a source cannot plant a .profile or a hook in .git.
  if (/(^|\/)\.(?!tex$)/.test(normal)) {
    throw new FatalError("outside-output", `the output name ${name} is hidden`, place, {
      hint: "use a name that does not start with a dot.",
    });
  }
  return normal;
}
