import { UsageError } from "../../host/diagnostics.js";
import type { Environment } from "../../host/trees/installation.js";

/** The proxy that the usual variables name for this address. */
export function proxyFor(address: URL, environment: Environment): URL | undefined {
  const variable = (name: string): string | undefined => environment[name] || environment[name.toUpperCase()];
  const name = [`${address.protocol.slice(0, -1)}_proxy`, "all_proxy"].find(variable);
  const exceptions =
    variable("no_proxy")
      ?.toLowerCase()
      .split(/[\s,]+/) ?? [];
  if (!name || exceptions.some((exception) => covers(exception, address))) return undefined;
  const value = variable(name) ?? "";
  const proxy = URL.parse(value.includes("://") ? value : `http://${value}`);
  if (proxy && /^https?:$/.test(proxy.protocol)) return proxy;
  throw new UsageError(`${name} must be the address of an http or https proxy`);
}

function covers(exception: string, { hostname, port, protocol }: URL): boolean {
  if (exception === "*" || hostname === `[${exception}]`) return true;
  const [, host, onlyPort] = /^\*?\.?(.+?)(?::(\d+))?$/.exec(exception) ?? [];
  if (!host || (onlyPort && onlyPort !== (port || (protocol === "https:" ? "443" : "80")))) return false;
  return hostname === host || hostname.endsWith(`.${host}`);
}
