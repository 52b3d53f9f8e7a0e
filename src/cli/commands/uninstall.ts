import { Host } from "../../host/host.js";
import { loadConfig } from "../../project/config/index.js";
import { releasedAlone } from "../../project/ctan/releases.js";
import { recordName } from "../../project/install/index.js";
import type { Call } from "../call.js";
import { changeTree, personalTree } from "./install.js";

export async function run(call: Call): Promise<void> {
  const directory = call.directory(call.operands[0]);
  const settings = call.settings(directory);
  const options = { environment: settings.read.environment, limits: settings.limits, target: "uninstall" };
  const config = await loadConfig(directory, new Host(settings), options);
  const tree = personalTree(call);
  for (const unit of releasedAlone(config))
    changeTree(call, tree, recordName(unit), (installation) => installation.uninstall());
}
