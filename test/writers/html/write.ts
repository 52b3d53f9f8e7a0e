import { resolveDocument } from "../../../src/document/resolve.js";
import { writeHtml } from "../../../src/writers/html/index.js";
import { root } from "../../document/nodes.js";
import { inMemory } from "../../helpers.js";

/** Runs the passes and the writer. `main` is the entry page's text area. */
export async function write(tree, options = {}, projectFiles = {}) {
  const { host } = inMemory(projectFiles);
  resolveDocument(tree, host);
  const outputs = await writeHtml(tree, host, { stem: "a", ...options });
  const files = Object.fromEntries(outputs.map(({ name, bytes }) => [name, Buffer.from(bytes).toString()]));
  const [page] = Object.values(files);
  return {
    host,
    outputs,
    files,
    page,
    main: /<main[^>]*>([^]*)<\/main>/.exec(page)?.[1],
    diagnostics: host.diagnostics.all,
  };
}

export const htmlOf = async (...blocks) => (await write(root(...blocks))).main;
