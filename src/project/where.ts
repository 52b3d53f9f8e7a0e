import { posix } from "node:path";
import type { LineOrigin } from "../docstrip/index.js";
import { InputError, type Place } from "../host/diagnostics.js";
import { nearest } from "../host/spelling.js";
import type { ProjectBuild } from "./build/index.js";

/** The source line that a line of a generated file came from. The file may be anywhere, such as in a TeX tree. */
export async function originOf(place: Place, { packages }: ProjectBuild): Promise<LineOrigin> {
  const generated = (
    await Promise.all(packages.flatMap(({ batches }) => batches.map((batch) => batch.generated())))
  ).flat();
  const path = place.file.replaceAll("\\", "/");
  const name = posix.basename(path);
  const namesakes = generated.filter((file) => posix.basename(file.name) === name);
  const file =
    namesakes.toSorted((a, b) => b.name.length - a.name.length).find((each) => path.endsWith(`/${each.name}`)) ??
    namesakes[0];
  if (!file) {
    const near = nearest(
      name,
      generated.map((each) => posix.basename(each.name)),
    );
    throw new InputError("not-generated", `no batch file of this project generates ${name}`, place, {
      hint: near ? `did you mean ${near}?` : "name the project's folder after FILE:LINE.",
    });
  }
  const lines = file.lineMap();
  const origin = lines[place.line - 1];
  if (!origin) throw new InputError("no-such-line", `${name} has only ${lines.length} lines`, place);
  return origin;
}
