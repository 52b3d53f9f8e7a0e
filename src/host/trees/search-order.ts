/** Where in a TeX Directory Structure a file may be, by its ending. Any other ending is an input of TeX's. */
const AREAS: Record<string, string[]> = {
  afm: ["fonts/afm"],
  bib: ["bibtex/bib"],
  bst: ["bibtex/bst"],
  enc: ["fonts/enc"],
  ist: ["makeindex", "tex"],
  map: ["fonts/map", "tex"],
  mf: ["fonts/source"],
  otf: ["fonts/opentype"],
  pfa: ["fonts/type1"],
  pfb: ["fonts/type1"],
  tfm: ["fonts/tfm"],
  ttc: ["fonts/truetype"],
  ttf: ["fonts/truetype"],
  vf: ["fonts/vf"],
};

/** The folders of a tree that are ever read. */
export const TOP_FOLDERS = ["tex", "fonts", "bibtex", "makeindex"];

export function areasOf(name: string): string[] {
  const ending = name.slice(name.lastIndexOf(".") + 1);
  return (Object.hasOwn(AREAS, ending) && AREAS[ending]) || ["tex"];
}

/**
 * Of the files that may answer to `name`, the one that pdflatex would take. `folder` is from a tree's root, and between
 * equals the first wins.
 */
export function firstChoice<File extends { folder: string }>(name: string, files: File[]): File | undefined {
  const leading = `/${name.slice(0, name.lastIndexOf("/") + 1)}`;
  const rank = ({ folder }: File): number =>
    /^tex\/latex(\/|$)/.test(folder) ? 0 : /^tex\/generic(\/|$)/.test(folder) ? 1 : 2;
  return files
    .filter(({ folder }) => `${folder}/`.endsWith(leading) && !/^tex\/latex-dev(\/|$)/.test(folder))
    .sort((one, other) => rank(one) - rank(other))[0];
}
