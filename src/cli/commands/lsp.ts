import { serve } from "../../editor/server.js";
import { version } from "../../host/version.js";
import type { Call } from "../call.js";

export function run(call: Call): void {
  // A wrong flag is refused now, not at the first file.
  call.settings(call.directory());
  serve((directory) => call.settings(directory), version());
}
