import { XzReadableStream } from "xz-decompress";
import { FetchError, tooLarge } from "./fetch-error.js";

/** `name` is for messages. */
export async function expandXz(bytes: Uint8Array, name: string, mostBytes: number): Promise<Buffer> {
  const parts: Uint8Array[] = [];
  let size = 0;
  try {
    for await (const part of new XzReadableStream(new Blob([bytes]).stream())) {
      if ((size += part.length) > mostBytes) break;
      parts.push(part);
    }
  } catch {
    throw new FetchError("bad-archive", `${name} is not a sound .xz file`);
  }
  if (size > mostBytes) throw tooLarge(`what ${name} holds`, mostBytes);
  return Buffer.concat(parts);
}
