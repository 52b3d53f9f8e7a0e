import { HttpsProxyAgent } from "https-proxy-agent";
import type { IncomingMessage } from "node:http";
import type { RequestOptions } from "node:https";
import type { Environment } from "../../host/trees/installation.js";
import { version } from "../../host/version.js";
import { tooLarge } from "./fetch-error.js";
import { proxyFor } from "./proxy.js";

export interface DownloadOptions {
  environment: Environment;
  /** How long the server may be silent. */
  seconds: number;
  mostBytes: number;
  progress(received: number, total: number | undefined): void;
}

export interface Answer {
  status: number;
  location?: string;
  /** Only with the status 200. */
  bytes?: Buffer;
}

/** One GET, which follows no redirect. */
export async function download(address: URL, options: DownloadOptions): Promise<Answer> {
  const { seconds, mostBytes } = options;
  const silence = new AbortController();
  const timer = setTimeout(() => silence.abort(), Math.min(seconds * 1000, 2 ** 31 - 1));
  try {
    const response = await request(address, options.environment, silence.signal);
    const { statusCode: status = 0, headers } = response;
    if (status !== 200) {
      response.destroy();
      return { status, location: headers.location };
    }
    const parts: Buffer[] = [];
    let received = 0;
    for await (const part of response as AsyncIterable<Buffer>) {
      timer.refresh();
      parts.push(part);
      if ((received += part.length) > mostBytes) throw tooLarge(address.pathname, mostBytes);
      options.progress(received, Number(headers["content-length"]) || undefined);
    }
    return { status, bytes: Buffer.concat(parts) };
  } catch (error) {
    throw silence.signal.aborted ? new Error(`no answer for ${seconds} s`) : error;
  } finally {
    clearTimeout(timer);
  }
}

function request(address: URL, environment: Environment, signal: AbortSignal): Promise<IncomingMessage> {
  const proxy = proxyFor(address, environment);
  const headers: Record<string, string> = { "user-agent": `dtxkit/${version()}` };
  if (address.username) headers.authorization = basicCredentials(address);
  const options: RequestOptions = { headers, signal };
  let peer = address;
  if (proxy && address.protocol === "https:") {
    options.agent = new HttpsProxyAgent(proxy, { signal });
    // Within its tunnel, the agent would take a numeric address for "localhost".
    options.checkServerIdentity = (_, certificate) =>
      process.getBuiltinModule("node:tls").checkServerIdentity(address.hostname.replace(/^\[|\]$/g, ""), certificate);
  } else if (proxy) {
    // Proxies refuse a tunnel to a plain port, and take the whole address instead.
    peer = new URL(proxy.origin);
    options.path = address.origin + address.pathname + address.search;
    headers.host = address.host;
    if (proxy.username) headers["proxy-authorization"] = basicCredentials(proxy);
  }
  const { get } = process.getBuiltinModule(peer.protocol === "https:" ? "node:https" : "node:http");
  return new Promise((resolve, reject) => get(peer, options, resolve).on("error", reject));
}

function basicCredentials({ username, password }: URL): string {
  return `Basic ${Buffer.from(decodeURIComponent(`${username}:${password}`)).toString("base64")}`;
}
