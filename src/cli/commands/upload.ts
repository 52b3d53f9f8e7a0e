import { createInterface } from "node:readline";
import { UsageError } from "../../host/diagnostics.js";
import { CTAN_ADDRESS, parseAddress, send, validate, type Answer, type Server } from "../../project/upload/api.js";
import { formEntries } from "../../project/upload/form.js";
import type { Call } from "../call.js";
import { pack, type Packed } from "./ctan.js";

const USUAL_SECONDS = 300;

export async function run(call: Call): Promise<void> {
  const { flags, reporter } = call;
  const server = serverOf(call);
  const { email, message: announcement } = { email: flags.value("email"), message: flags.value("message") };
  const sending = { ...(email && { email }), ...(announcement && { announcement }) };
  // The archive is made anew, so that a stale or unchecked one is never sent.
  const packed = await pack(call, { target: "upload", sending });
  if (packed.length > 1) {
    const names = packed.map(({ fields }) => fields.pkg).join(", ");
    throw new UsageError(`this project has several releases (${names}): name the folder of one`);
  }
  if (packed[0] && !reporter.failed) await submit(call, packed[0], server);
}

/** The address never comes from the project, whose files may be anyone's. */
function serverOf({ flags, environment }: Call): Server {
  const seconds = Number(flags.value("timeout") ?? USUAL_SECONDS);
  if (!(seconds >= 1 && seconds <= 86_400 && Number.isInteger(seconds)))
    throw new UsageError(`--timeout ${flags.value("timeout")}: write a number of seconds`);
  return { address: parseAddress(flags.value("server") ?? environment.DTXKIT_CTAN_SERVER ?? CTAN_ADDRESS), seconds };
}

async function submit(call: Call, { archive, fields: given }: Packed, server: Server): Promise<void> {
  const { flags, reporter } = call;
  const { fields, answer } = await validate(given, archive, server);
  const entries = [
    ["file", `${archive.name} (${archive.bytes.length} bytes)`],
    ["to", server.address.href],
    ...formEntries(fields),
  ];
  const form = entries.map(
    ([name = "", value = ""]) => name.padEnd(14) + value.replace(/\r?\n/g, `\n${" ".repeat(14)}`),
  );
  const asks = !flags.has("yes") && !flags.has("dry-run");
  if (asks) reporter.print(form.join("\n"));
  else reporter.say(form.join("\n"));
  tell(call, answer, "nothing was submitted.");
  if (reporter.failed) return;
  if (flags.has("strict") && answer.remarks.some(({ level }) => level === "WARNING"))
    return reporter.complain("upload-refused", "CTAN has warnings, and --strict is given", "nothing was submitted.");
  if (flags.has("dry-run")) return reporter.say("CTAN finds no fault; nothing was submitted");
  if (asks) {
    reporter.print(`Submit ${fields.pkg} ${fields.version}? [y/N]`);
    if (!/^\s*y(es)?\s*$/i.test(await readLine()))
      return reporter.complain("upload-declined", "nothing was submitted", "answer y, or add --yes in a workflow.");
  }
  const result = await send("upload", fields, archive, server);
  const mayHaveArrived = `it may have arrived all the same. Wait for CTAN's mail to ${fields.email} before you upload again.`;
  tell(call, result, result.outcome === "unknown" ? mayHaveArrived : "the submission was refused.");
  if (result.outcome === "accepted") reporter.say(`${fields.pkg} ${fields.version} is submitted`);
}

function tell({ reporter }: Call, { outcome, remarks }: Answer, consequence: string): void {
  for (const { level, text } of remarks) {
    if (level !== "ERROR") reporter.print(`CTAN ${level === "WARNING" ? "warns" : "says"}: ${text}`);
    else if (outcome === "refused") reporter.complain("upload-refused", `CTAN objects: ${text}`, consequence);
    else reporter.complain("upload-failed", text, consequence);
  }
}

/** Empty if the input has ended. */
async function readLine(): Promise<string> {
  const lines = createInterface({ input: process.stdin });
  try {
    return (await lines[Symbol.asyncIterator]().next()).value ?? "";
  } finally {
    lines.close();
  }
}
