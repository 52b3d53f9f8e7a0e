import { createHash } from "node:crypto";
import { createServer } from "node:http";
import { crc32 } from "node:zlib";
import { packTar } from "modern-tar";
import { onTestFinished } from "vitest";

export const sha512 = (bytes) => createHash("sha512").update(bytes).digest("hex");

/** An .xz file whose chunks are stored as they are, which takes no compressor. */
export function xz(data) {
  const word = (value) => Buffer.from(Uint32Array.of(value).buffer);
  const checked = (bytes) => Buffer.concat([bytes, word(crc32(bytes))]);
  const padded = (bytes) => Buffer.concat([bytes, Buffer.alloc(-bytes.length & 3)]);
  const number = (value) => (value < 128 ? [value] : [(value & 127) | 128, ...number(value >>> 7)]);
  const chunks = [];
  for (let at = 0; at < data.length; at += 2 ** 16) {
    const chunk = data.subarray(at, at + 2 ** 16);
    chunks.push(Buffer.of(at ? 2 : 1, (chunk.length - 1) >> 8, (chunk.length - 1) & 255), chunk);
  }
  const block = Buffer.concat([checked(Buffer.of(2, 0, 0x21, 1, 0, 0, 0, 0)), ...chunks, Buffer.of(0)]);
  const index = checked(padded(Buffer.of(0, 1, ...number(block.length + 4), ...number(data.length))));
  const flags = Buffer.of(0, 1);
  const end = Buffer.concat([word(index.length / 4 - 1), flags]);
  const start = [Buffer.from("\xfd7zXZ\0", "latin1"), checked(flags)];
  return Buffer.concat([...start, padded(block), word(crc32(data)), index, word(crc32(end)), end, Buffer.from("YZ")]);
}

/**
 * The files of a TeX Live repository. Each package has `files` by their paths in a tree, and may have a `revision`, `extra`
 * headers for its tar file, or a whole `archive` of its own. One that is not `relocated` lies below texmf-dist.
 */
export async function repositoryFiles(packages, pack = xz) {
  const result = {};
  const records = ["name 00texlive.config\ncategory Package\nrevision 1\ndepend container_format/xz\n"];
  for (const [name, { files, revision = 1, relocated = true, extra = [], archive }] of Object.entries(packages)) {
    const entries = Object.entries(files).map(([path, text]) => {
      const body = Buffer.from(text);
      return { header: { name: relocated ? path : `texmf-dist/${path}`, size: body.length, mtime: new Date(0) }, body };
    });
    const odd = extra.map((header) => ({ header: { size: 0, mtime: new Date(0), ...header } }));
    const bytes = archive ?? pack(await packTar([...entries, ...odd]));
    result[`archive/${name}.tar.xz`] = bytes;
    const listed = Object.keys(files).map((path) => ` ${relocated ? "RELOC" : "texmf-dist"}/${path}\n`);
    records.push(
      `name ${name}\ncategory Package\nrevision ${revision}\nlongdesc The revision 0 of a name\ncontainersize ${bytes.length}\n` +
        `containerchecksum ${sha512(bytes)}\ndoccontainerchecksum ${sha512("doc")}\ndocfiles size=1\n` +
        ` RELOC/tex/latex/${name}/only-doc.sty details="Readme"\nrunfiles size=1\n${listed.join("")}catalogue-license lppl\n`,
    );
  }
  const database = Buffer.from(`${records.join("\n")}\n`);
  return {
    ...result,
    "tlpkg/texlive.tlpdb.xz": pack(database),
    "tlpkg/texlive.tlpdb.sha512": `${sha512(database)}  texlive.tlpdb\n`,
  };
}

/** Serves `files` below /tlnet on loopback. `intercept` may answer a request itself, and then returns true. */
export async function serve(files, intercept = () => false, create = createServer) {
  const mirror = { files, requests: [] };
  mirror.server = create((request, response) => {
    const path = new URL(request.url, "http://127.0.0.1").pathname.replace("/tlnet/", "");
    mirror.requests.push(path);
    if (intercept(path, response, request)) return;
    response.writeHead(path in mirror.files ? 200 : 404).end(mirror.files[path]);
  });
  await new Promise((resolve) => mirror.server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => mirror.server.close().closeAllConnections());
  mirror.port = mirror.server.address().port;
  mirror.url = `http://127.0.0.1:${mirror.port}/tlnet`;
  return mirror;
}
