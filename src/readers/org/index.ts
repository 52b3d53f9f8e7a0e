import { UsageError } from "../../host/diagnostics.js";
import type { Reader } from "../reader.js";

export const readOrg: Reader = () => {
  throw new UsageError("this format is not implemented yet");
};
