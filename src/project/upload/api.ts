/** CTAN's interface for submissions. Each call is one request: nothing is retried, and no redirection is followed. */
import { UsageError } from "../../host/diagnostics.js";
import type { Output } from "../../host/output.js";
import type { UploadFields } from "../config/index.js";
import { formEntries } from "./form.js";

export const CTAN_ADDRESS = "https://www.ctan.org/submit/";

export interface Server {
  address: URL;
  seconds: number;
}

export interface Remark {
  level: "ERROR" | "WARNING" | "INFO";
  text: string;
}

/** "unknown" is all that can be said when no proper answer came. */
export interface Answer {
  outcome: "accepted" | "refused" | "unknown";
  remarks: Remark[];
}

/** The form holds an e-mail address, so it goes unencrypted only to this machine. */
export function parseAddress(text: string): URL {
  const address = URL.canParse(text) ? new URL(text.replace(/\/?$/, "/")) : undefined;
  const isLocal = /^(localhost|127(\.\d+){3}|\[::1\])$/.test(address?.hostname ?? "");
  if (address?.protocol === "https:" || (address?.protocol === "http:" && isLocal)) return address;
  throw new UsageError(`${text} is no address for uploads: give one that starts with https://`);
}

export async function send(
  action: "validate" | "upload",
  fields: UploadFields,
  archive: Output,
  { address, seconds }: Server,
): Promise<Answer> {
  const body = new FormData();
  for (const [name, value] of formEntries(fields)) body.append(name, value);
  body.append("file", new Blob([new Uint8Array(archive.bytes)], { type: "application/zip" }), archive.name);
  const unknown = (text: string): Answer => ({ outcome: "unknown", remarks: [{ level: "ERROR", text }] });
  try {
    const signal = AbortSignal.timeout(seconds * 1000);
    const response = await fetch(new URL(action, address), { method: "POST", body, signal, redirect: "manual" });
    const remarks = remarksIn(await response.text());
    const hasError = remarks?.some(({ level }) => level === "ERROR");
    if (remarks && hasError && response.status < 500) return { outcome: "refused", remarks };
    if (remarks && !hasError && response.status === 200) return { outcome: "accepted", remarks };
    const said = remarks?.map(({ text }) => `: ${text}`).join("") ?? ", and not in the form of CTAN's API";
    return unknown(`${address.host} answered with status ${response.status}${said}`);
  } catch (error) {
    const { name, message, cause } = error as Error;
    if (name === "TimeoutError") return unknown(`${address.host} did not answer within ${seconds} s`);
    return unknown(`the connection to ${address.host} failed: ${cause instanceof Error ? cause.message : message}`);
  }
}

/** An answer is a list of lists, each with a level, a message and its details. */
function remarksIn(text: string): Remark[] | undefined {
  let list: unknown;
  try {
    list = JSON.parse(text);
  } catch {
    return undefined;
  }
  const isRemark = (item: unknown): item is [Remark["level"], ...unknown[]] =>
    Array.isArray(item) && ["ERROR", "WARNING", "INFO"].includes(item[0]);
  if (!Array.isArray(list) || !list.every(isRemark)) return undefined;
  return list.map(([level, message, ...details]) => ({
    level,
    text: details.length > 0 ? `${message}: ${details.join(", ")}` : String(message),
  }));
}

/** Validates the form. If it does not say whether the package is new, CTAN's answer settles that. */
export async function validate(
  given: UploadFields,
  archive: Output,
  server: Server,
): Promise<{ fields: UploadFields; answer: Answer }> {
  const fields = { update: true, ...given };
  const answer = await send("validate", fields, archive, server);
  const isNew = given.update === undefined && answer.remarks.some(({ text }) => /non-existent\s+package/i.test(text));
  return isNew ? validate({ ...given, update: false }, archive, server) : { fields, answer };
}
