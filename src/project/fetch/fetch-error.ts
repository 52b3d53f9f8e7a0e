/** A fault of the repository, the network or the cache. It has no place in a source. */
export class FetchError extends Error {
  override readonly name: string = "FetchError";

  constructor(
    readonly id: string,
    message: string,
    readonly hint?: string,
  ) {
    super(message);
  }
}

export function tooLarge(what: string, most: number): FetchError {
  return new FetchError(
    "limit",
    `${what} is larger than the limit archiveBytes (${most})`,
    "if it is sound, raise the limit with --limit archiveBytes=NUMBER.",
  );
}
