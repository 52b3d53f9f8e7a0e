/** Finds the font of an author's typeface for a weight, a shape and a size. */
import type { FontCut, FontShape, Typeface } from "../../document/design.js";
import { FatalError, InputError } from "../../host/diagnostics.js";
import type { Host } from "../../host/host.js";
import { texFont } from "../tex-fonts/index.js";
import { TextFont } from "../tex-fonts/text-font.js";
import { openTextFont } from "./opentype-font.js";
import type { FontProgram } from "./program.js";

/** Computer Modern, under the names of its several editions. The built-in faces are one more. */
const COMPUTER_MODERN = /^(cm[a-z]+\d+|[et]c[a-z]{2}\d{4}|\w+-m?lm[a-z]+\d+|ae[a-z]+\d+|lm(roman|sans|mono).*)$/;

export function cutOf({ shapes }: Typeface, shape: FontShape, size: number): FontCut | undefined {
  const cuts = shapes[shape];
  return cuts?.find(({ below = Infinity }) => size < below) ?? cuts?.at(-1);
}

/** Nothing if the font cannot be had. `report` is then told why, unless the built-in face is of the same design. */
export function openCut(
  { font: file, scale = 1 }: FontCut,
  host: Host,
  report: (id: string, message: string) => void,
): FontProgram | undefined {
  const isBuiltIn = COMPUTER_MODERN.test(file);
  const isOpenType = /\.([ot]tf|ttc)$/i.test(file);
  if (isBuiltIn && !isOpenType && !host.inTrees(`${file}.tfm`)) return undefined;
  try {
    const metrics = isOpenType ? undefined : texFont(host, file);
    const program = isOpenType ? openTextFont(file, scale, host) : metrics && new TextFont(metrics, scale);
    if (program) return program;
    host.wanted.add(isOpenType ? file : `${file}.tfm`);
    if (!isBuiltIn) report("substituted-font", `cannot find the font ${file}`);
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof FatalError) throw error;
    const { id, message } = error.diagnostic;
    if (id !== "missing-font") report(id, message);
    else if (!isBuiltIn) report("substituted-font", message);
  }
  return undefined;
}
