import { UsageError } from "../../host/diagnostics.js";
import type { Reader } from "../reader.js";

export const readRoff: Reader = () => {
  throw new UsageError("this format is not implemented yet");
};
