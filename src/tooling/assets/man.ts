/** Writes what the man writer needs at run time into `folder`. */
export async function buildManAssets(_folder: string): Promise<void> {}
