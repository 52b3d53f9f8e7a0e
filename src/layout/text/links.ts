import { colorOf, type Color } from "../color.js";
import { colors } from "../design.js";
import type { Link } from "../targets.js";
import type { Look } from "./look.js";

export function noteTarget(identifier: string): string {
  return `note ${identifier}`;
}

export function linked(look: Look, link: Link | undefined): Look {
  return link === undefined ? look : look.trimmed({ link }, linkColor(look, typeof link === "object"));
}

export function linkColor({ design, color }: Look, isExternal: boolean = false): Color {
  const chosen = design.author?.links[isExternal ? "external" : "internal"];
  return chosen === "text" ? color : chosen ? colorOf(chosen) : colors.link;
}

/** Nothing for a URL that would run a script or a local file. */
export function linkTo(url: string): Link | undefined {
  if (url.startsWith("#")) return url.slice(1);
  const scheme = /^([^:/?#]*):/.exec(url)?.[1];
  return url !== "" && (scheme === undefined || /^(https?|ftps?|mailto|doi|tel|ircs?|news)$/i.test(scheme))
    ? { url }
    : undefined;
}
