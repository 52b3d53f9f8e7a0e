import { InputError, startOf } from "../host/diagnostics.js";
import { withoutUnicodeMarks } from "../host/encoding.js";
import type { Host, Source } from "../host/host.js";
import { limitExceeded } from "../host/limits.js";

export function refuseEmpty({ path, bytes }: Source): void {
  if (withoutUnicodeMarks(bytes).some((byte) => byte > 32 || byte === 0)) return;
  throw new InputError("empty-file", "this file is empty", startOf(path));
}

export function checkOutputSize(files: readonly { bytes: Uint8Array }[], origin: string, host: Host): void {
  const size = files.reduce((sum, { bytes }) => sum + bytes.length, 0);
  if (size > host.limits.outputBytes) throw limitExceeded(host.limits, "outputBytes", startOf(origin));
}
