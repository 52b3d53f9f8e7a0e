/** Writes what the html writer needs at run time into `folder`. */
export async function buildHtmlAssets(_folder: string): Promise<void> {}
