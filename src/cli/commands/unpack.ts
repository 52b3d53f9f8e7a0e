import { dirname } from "node:path";
import { Host } from "../../host/host.js";
import { writeResults } from "../../project/results.js";
import { attempt, readNamed } from "../../project/settings.js";
import { unpackSource } from "../../project/unpack.js";
import type { Call } from "../call.js";

export async function run(call: Call): Promise<void> {
  const paths = call.operands.map((word) => call.file(word));
  for (const path of paths) {
    const settings = call.settings(dirname(path));
    const host = new Host({ ...settings, streams: true });
    await attempt(
      host,
      async () => {
        const { files, messages } = await unpackSource(readNamed(path, host), host);
        if (call.flags.has("verbose")) for (const message of messages) call.reporter.say(message);
        if (host.diagnostics.failed()) return;
        await writeResults(
          settings.out,
          files.map(({ name, bytes }) => ({ name, bytes, origin: path })),
          paths,
          host,
        );
        call.reporter.made(
          path,
          files.map(({ name }) => name),
          settings.out,
        );
      },
      path,
    );
    call.reporter.report(host.diagnostics.all, settings);
  }
}
