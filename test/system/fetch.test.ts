import { execFile, execFileSync } from "node:child_process";
import { createServer } from "node:https";
import { connect } from "node:net";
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
