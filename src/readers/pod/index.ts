import { UsageError } from "../../host/diagnostics.js";
import type { Reader } from "../reader.js";

export const readPod: Reader = () => {
  throw new UsageError("this format is not implemented yet");
};
