import { basename } from "node:path";
import type { Root } from "../../document/tree.js";
import { startOf } from "../../host/diagnostics.js";
import { asBuffer } from "../../host/encoding.js";
import { buildIdentity } from "../../host/version.js";
import { Format } from "../../tex/format.js";
import { closeOutputs } from "../../tex/primitives/files.js";
import { Replayer } from "../../tex/replay/index.js";
import { tokenize } from "../../tex/tokenizer.js";
import { controlSequence } from "../../tex/tokens.js";
import type { Reader } from "../reader.js";
import { findBinding } from "./bindings.js";
import { PRIMITIVE_LAYERS, realKernelOf, restoreFormat } from "./format.js";
import { keepPictures } from "./kept-pictures.js";
import { endDocument } from "./kernel/document.js";
import { builtInLayer } from "./kernel/index.js";
import { reportPageOverlays } from "./kernel/page-overlays.js";
import { layOverRealKernel } from "./kernel/real-kernel.js";
import { useUnicode } from "./kernel/unicode.js";
import { startReading } from "./reader/driver.js";
import { finishTree } from "./reader/finish.js";
import { install, installPrimitives } from "./reader/install.js";
import { completeMeta } from "./reader/meta.js";
import { Restart, type Plan } from "./reader/plan.js";
import { LatexReader } from "./reader/reader.js";
import { needsAnotherReading } from "./second-reading.js";

const MOST_READINGS = 3;
/** A comment for editors that names the engine. */
const NAMES_ENGINE = /^% *!TeX +(?:TS-)?program *= *(xe|lua)(?:la)?tex/im;

function read(reader: LatexReader): Root {
  const { engine, options, plan, builder } = reader;
  for (const layer of PRIMITIVE_LAYERS) installPrimitives(reader, layer());
  if (plan.format) restoreFormat(reader, plan.format);
  else install(reader, builtInLayer());
  if (plan.format) layOverRealKernel(reader, PRIMITIVE_LAYERS);
  else for (const layer of PRIMITIVE_LAYERS) install(reader, layer());
  const everyPar = engine.meaningOf(controlSequence("everypar"));
  if (everyPar?.kind === "variable" && everyPar.type === "tokens") builder.everyPar = everyPar.locate(engine);
  if (plan.engine !== "pdftex") useUnicode(reader);
  for (const [name, value] of Object.entries(options.defines ?? {})) reader.setMacro(name, tokenize(value));
  if (plan.format)
    engine.replayer = new Replayer(engine, `preamble ${buildIdentity()} ${plan.engine} ${reader.source.path}`);
  if (plan.format && reader.host.rereads) keepPictures(reader);
  startReading(reader);
  if (options.typesetCommands) engine.input.pushAll(tokenize(options.typesetCommands));
  reader.run();
  endDocument(reader);
  closeOutputs(engine);
  reportPageOverlays(reader);
  const { blocks, start: position } = builder.frame;
  return {
    type: "root",
    file: reader.source.path,
    meta: completeMeta(reader),
    children: [...blocks, ...reader.footnotes],
    position,
  };
}

/** Reads with the built-in layer first. A source that needs more says so by a `Restart`, most often in its preamble. */
export const readLatex: Reader = (source, host, options) => {
  const named = NAMES_ENGINE.exec(asBuffer(source.bytes).toString("latin1", 0, 2000))?.[1]?.toLowerCase();
  let hasTriedKernel = false;
  let plan: Plan = {
    engine: named === "xe" ? "xetex" : named ? "luatex" : "pdftex",
    written: new Map(),
    realKernel() {
      const kernel = hasTriedKernel ? undefined : realKernelOf(host);
      hasTriedKernel = true;
      if (!kernel || kernel instanceof Format) return kernel;
      const { message, place } = kernel;
      host.diagnostics.report(
        "unsupported",
        "no-kernel",
        `the tree's latex.ltx does not run: ${basename(place.file)}:${place.line}: ${message}`,
        startOf(source.path),
        {
          hint: "the built-in layer was used in its place.",
        },
      );
      return undefined;
    },
  };
  for (let readings = 1; ;) {
    const reader = new LatexReader(source, host, options, plan, findBinding, plan.format !== undefined);
    try {
      const root = read(reader);
      if (readings++ < MOST_READINGS && needsAnotherReading(reader))
        throw new Restart({ written: reader.files.written });
      for (const [path, text] of reader.files.written) host.writeScratch(path, Buffer.from(text));
      for (const fault of reader.faults.all) host.diagnostics.add(fault);
      return finishTree(root);
    } catch (error) {
      if (error instanceof Restart) plan = { ...plan, written: new Map(), ...error.change };
      else {
        for (const fault of reader.faults.all) host.diagnostics.add(fault);
        throw error;
      }
    }
  }
};
