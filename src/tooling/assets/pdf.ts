/** Writes what the pdf writer needs at run time into `folder`. */
export async function buildPdfAssets(_folder: string): Promise<void> {}
