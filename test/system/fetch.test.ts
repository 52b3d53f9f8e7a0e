import { execFile, execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:https";
import { connect } from "node:net";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { formatLock } from "../../src/host/trees/lock-file.js";
import { launcher, scratch } from "../cli/harness.js";
import { repositoryFiles, serve, sha512 } from "../project/fetch/mirror.js";

const realXz = (input) => execFileSync("xz", ["-0"], { input, maxBuffer: 2 ** 30 });

/** The built command, with an empty PATH. It must not block this process, which is the mirror. */
function dtxkit(folder, line, environment) {
  const env = {
    PATH: "",
    XDG_CACHE_HOME: folder.at(".cache"),
    DTXKIT_REPOSITORY: folder.at("nowhere"),
    ...environment,
  };
  return new Promise((resolve) =>
    execFile(process.execPath, [launcher, ...line.split(" ")], { cwd: folder.path, env }, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    ),
  );
}

describe("over https", () => {
  async function secureMirror(intercept) {
    const long = Array.from({ length: 200_000 }, (_, number) => `line ${number}\n`).join("");
    const files = await repositoryFiles({ tray: { files: { "tex/latex/tray.sty": long } } }, realXz);
    const lock = formatLock([{ name: "tray", revision: 1, sha512: sha512(files["archive/tray.tar.xz"]) }]);
    const folder = scratch({ "dtxkit.lock": lock });
    const words =
      "req -x509 -newkey rsa:2048 -nodes -keyout key -out cert -subj /CN=test -addext subjectAltName=IP:127.0.0.1";
    execFileSync("openssl", words.split(" "), { cwd: folder.path, stdio: "ignore" });
    const keys = { key: folder.read("key"), cert: folder.read("cert") };
    const mirror = await serve(files, intercept, (listener) => createServer(keys, listener));
    const fetch = (environment) =>
      dtxkit(folder, `fetch --repository ${mirror.url.replace("http", "https")}`, environment);
    return { folder, mirror, long, fetch, trust: { NODE_EXTRA_CA_CERTS: folder.at("cert") } };
  }

  test("the certificate is checked, and a proxy is asked for a tunnel", async () => {
    const { folder, mirror, long, fetch, trust } = await secureMirror();
    expect(await fetch()).toMatchObject({ status: 1, stderr: expect.stringContaining("certificate") });
    const [proxy, tunnels] = [await serve({}), new Set()];
    proxy.server.on("connect", (request, client) => {
      tunnels.add(request.url);
      const peer = connect(mirror.port, "127.0.0.1").on("error", () => client.destroy());
      client.on("error", () => peer.destroy()).write("HTTP/1.1 200 OK\r\n\r\n");
      client.pipe(peer).pipe(client);
    });
    expect(await fetch({ ...trust, https_proxy: `127.0.0.1:${proxy.port}` })).toMatchObject({ status: 0, stderr: "" });
    expect([...tunnels]).toEqual([`127.0.0.1:${mirror.port}`]);
    const style = folder.list(".cache").find((name) => name.endsWith("tray.sty"));
    expect(sha512(folder.read(`.cache/${style}`))).toBe(sha512(long));
  });

  test("a redirect to http is refused", async () => {
    const plain = await serve({});
    const { fetch, trust } = await secureMirror((path, response) =>
      response.writeHead(302, { location: `${plain.url}/${path}` }).end(),
    );
    expect(await fetch(trust)).toMatchObject({ status: 1, stderr: expect.stringContaining("not secure") });
    expect(plain.requests).toEqual([]);
  });
});

describe("with real packages", () => {
  /** Each holds the folders of these names, below tex/* and fonts/tfm/public in the installed TeX. */
  const PACKAGES =
    `latex=base l3kernel l3backend l3packages unicode-data firstaid latex-fonts cm fp siunitx xstring translations
    etoolbox pdftexcmds infwarerr ltxcmds iftex amsmath tools graphics graphics-cfg graphics-def booktabs`.split(/\s+/);

  function installedPackages() {
    const tree = execFileSync("kpsewhich", ["-var-value=TEXMFDIST"], { encoding: "utf8" }).trim();
    const filesIn = (folder) =>
      (existsSync(join(tree, folder)) ? readdirSync(join(tree, folder), { recursive: true }) : [])
        .map((name) => `${folder}/${name}`)
        .filter((path) => statSync(join(tree, path)).isFile())
        .map((path) => [path, readFileSync(join(tree, path))]);
    return Object.fromEntries(
      PACKAGES.map((word) => {
        const [name, folder = name] = word.split("=");
        const files = ["tex/latex", "tex/generic", "tex/plain", "fonts/tfm/public"].flatMap((area) =>
          filesIn(`${area}/${folder}`),
        );
        return [name, { files: Object.fromEntries(files) }];
      }),
    );
  }

  test("with only what fetch got, a manual that uses fp, siunitx and xstring builds with --strict", async () => {
    const mirror = await serve(await repositoryFiles(installedPackages(), realXz));
    const folder = scratch({
      "a.tex": String.raw`\documentclass{article}
        \usepackage{fp,siunitx,xstring}
        \begin{document}
        \FPeval\result{round(2*root(2,2):3)}\result, \qtyrange{0.13}{0.67}{\milli\metre}, \StrSubstitute{banana}{a}{o}.
        \end{document}`,
    });
    const fetch = () => dtxkit(folder, `fetch --strict --repository ${mirror.url}`);
    expect(await fetch()).toMatchObject({ status: 0, stderr: "" });
    const lock = folder.read("dtxkit.lock");
    expect([/^siunitx /m.test(lock), /^booktabs /m.test(lock)]).toEqual([true, false]);

    // As on another machine, which has only the lock file.
    folder.remove(".cache");
    expect(await fetch()).toMatchObject({ status: 0, stderr: "" });
    expect(folder.read("dtxkit.lock")).toBe(lock);
    mirror.requests.length = 0;
    expect(await dtxkit(folder, "build --strict")).toMatchObject({ status: 0, stderr: "" });
    const text = execFileSync("pdftotext", [folder.at("out/a.pdf"), "-"], { encoding: "utf8" });
    expect(text.replace(/\s+/g, " ")).toContain("2.828, 0.13 mm to 0.67 mm, bonono.");
    expect(mirror.requests).toEqual([]);
  });
});
