import { UsageError } from "../../host/diagnostics.js";
import type { Writer } from "../writer.js";

export const writePdf: Writer = () => {
  throw new UsageError("this format is not implemented yet");
};
