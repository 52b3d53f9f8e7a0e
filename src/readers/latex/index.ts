import type { Root } from "../../document/tree.js";
import { closeOutputs } from "../../tex/primitives/files.js";
import { tokenize } from "../../tex/tokenizer.js";
import type { Reader } from "../reader.js";
import { findBinding } from "./bindings/index.js";
import { startReading } from "./driver.js";
import { finishTree } from "./finish.js";
import { install } from "./install.js";
import { endDocument } from "./kernel/document.js";
import { kernel } from "./kernel/index.js";
import { completeMeta } from "./meta.js";
import { LatexReader } from "./reader.js";

export const readLatex: Reader = (source, host, options) => {
  const reader = new LatexReader(source, host, options, findBinding);
  install(reader, kernel());
  for (const [name, value] of Object.entries(options.defines ?? {})) reader.setMacro(name, tokenize(value));
  startReading(reader);
  if (options.typesetCommands) reader.engine.input.pushAll(tokenize(options.typesetCommands));
  reader.run();
  endDocument(reader);
  closeOutputs(reader.engine);
  const { blocks, start: position } = reader.builder.frame;
  const root: Root = {
    type: "root",
    file: source.path,
    meta: completeMeta(reader),
    children: [...blocks, ...reader.footnotes],
    position,
  };
  return finishTree(root);
};
