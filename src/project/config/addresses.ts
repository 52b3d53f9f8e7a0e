/** The web addresses that a project's HTML is given. */

export function isWebAddress(text: string): boolean {
  return /^https?:\/\/\S+$/i.test(text) && URL.canParse(text);
}

/** With a `/` at its end, and nothing after that. */
export function folderAddress(url: string): string {
  const { origin, pathname } = new URL(url);
  return origin + pathname.replace(/\/?$/, "/");
}

/** The address of a line, for the hosts whose form of it is known. It follows the default branch, unless one is named. */
export function sourceUrlOf(repositories: unknown): string | undefined {
  for (const address of [repositories].flat()) {
    if (typeof address !== "string" || !isWebAddress(address)) continue;
    const { origin, hostname, pathname } = new URL(address);
    const [, project, ref = "HEAD"] =
      /^(\/[^/]+\/.+?)(?:\.git)?(?:(?:\/-)?\/(?:tree|src)\/([^/]+).*)?\/?$/.exec(pathname) ?? [];
    if (!project) continue;
    if (/(^|\.)github\./.test(hostname)) return `${origin}${project}/blob/${ref}/{path}#L{line}`;
    if (/(^|\.)gitlab\./.test(hostname)) return `${origin}${project}/-/blob/${ref}/{path}#L{line}`;
    if (hostname === "bitbucket.org") return `${origin}${project}/src/${ref}/{path}#lines-{line}`;
  }
  return undefined;
}
