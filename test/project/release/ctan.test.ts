import { readFileSync } from "node:fs";
import { unzipSync } from "fflate";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { zip } from "../../../src/project/ctan/zip.js";
import { scratch } from "../../cli/harness.js";
import { DTX, INS, TRAY, trayWithout } from "./tray.js";

async function release(files, name = "tray", ...flags) {
  const folder = scratch(files);
  const { status, stderr } = await folder.dtxkit(["ctan", ...flags]);
  expect({ status, stderr }).toMatchObject({ status: 0 });
  const [ctan, tds] = [`${name}-ctan.zip`, `${name}.tds.zip`].map((archive) =>
    unzipSync(readFileSync(folder.at(`out/${archive}`))),
  );
  return { folder, ctan, tds };
}

const names = (archive) => Object.keys(archive).join(" ");
const text = (bytes) => Buffer.from(bytes).toString();

/** The mode and the DOS date and time of each entry, from the central directory. */
function headers(archive) {
  const bytes = Buffer.from(archive);
  const found = {};
  for (
    let at = bytes.readUInt32LE(bytes.length - 6);
    bytes.readUInt32LE(at) === 0x02014b50;
    at += 46 + bytes.readUInt16LE(at + 28)
  ) {
    found[bytes.toString("utf8", at + 46, at + 46 + bytes.readUInt16LE(at + 28))] = {
      mode: bytes.readUInt16LE(at + 40) & 0o777,
      time: bytes.readUInt16LE(at + 12),
    };
  }
  return found;
}

describe("with no configuration", () => {
  test("the archives have sources, manual, README and licence, and no stale copy of a generated file", async () => {
    const { ctan, tds } = await release({ ...TRAY, "tray.sty": "% old\n" });
    expect(names(ctan)).toBe("tray/LICENSE tray/README.md tray/tray.dtx tray/tray.ins tray/tray.pdf");
    expect(names(tds)).toBe(
      "doc/latex/tray/LICENSE doc/latex/tray/README.md doc/latex/tray/tray.pdf source/latex/tray/tray.dtx source/latex/tray/tray.ins tex/latex/tray/tray.sty",
    );
    expect(text(tds["tex/latex/tray/tray.sty"])).toContain("\\newcommand\\tray");
    expect(text(ctan["tray/tray.pdf"])).toMatch(/^%PDF-[^]*%%EOF/);
  });

  test("what the manual reads is shipped, and what it does not is not", async () => {
    const { ctan } = await release({
      ...TRAY,
      "tray.dtx": DTX.replace("makes a tray.", "\\input{parts/intro}"),
      "parts/intro.tex": "Hello.",
      "parts/private.tex": "No.",
    });
    expect(Object.keys(ctan).filter((name) => name.includes("parts"))).toEqual(["tray/parts/intro.tex"]);
  });

  test("a source with no batch file is shipped with its package, which TeX could not make", async () => {
    const dtx =
      "% ---\n% prose: markdown\n% files:\n%   tray.sty: package\n% ---\n% Trays.\n%    \\begin{macrocode}\n%<package>\\relax\n%    \\end{macrocode}\n";
    expect((await release({ ...trayWithout("tray.ins"), "tray.dtx": dtx })).ctan).toHaveProperty(["tray/tray.sty"]);
  });
});

describe("with a build.lua", () => {
  test("folders, lists and locations are l3build's, and the licence is added", async () => {
    const { ctan, tds } = await release({
      "build.lua": `module = "tray" sourcefiledir = "code" docfiledir = "doc" packtdszip = true ctanreadme = "CTAN.md"
        sourcefiles = {"*.dtx", "*.ins", "*.bst", "*.lua"} docfiles = {"examples"} textfiles = {"CTAN.md"}
        scriptfiles = {"run.lua"} exefiles = {"run.lua"} scriptmanfiles = {"tray.1"} tdslocations = {"tex/generic/tray/*.sty"}`,
      "code/tray.dtx": DTX,
      "code/tray.ins": INS,
      "code/tray.bst": "x",
      "code/run.lua": "x",
      "doc/examples/a.tex": "x",
      "doc/tray.1": "x",
      "CTAN.md": "For CTAN.",
      COPYING: "x",
    });
    expect(names(ctan)).toBe(
      "tray.tds.zip tray/COPYING tray/README.md tray/examples/a.tex tray/run.lua tray/tray.1 tray/tray.bst tray/tray.dtx tray/tray.ins tray/tray.pdf",
    );
    expect(Object.keys(tds)).toEqual([
      "bibtex/bst/tray/tray.bst",
      "doc/latex/tray/COPYING",
      "doc/latex/tray/README.md",
      "doc/latex/tray/examples/a.tex",
      "doc/latex/tray/tray.pdf",
      "doc/man/man1/tray.1",
      "scripts/tray/run.lua",
      "source/latex/tray/tray.dtx",
      "source/latex/tray/tray.ins",
      "tex/generic/tray/tray.sty",
    ]);
    expect(text(ctan["tray/README.md"])).toBe("For CTAN.");
    expect(headers(ctan["tray.tds.zip"])).toMatchObject({
      "scripts/tray/run.lua": { mode: 0o755 },
      "tex/generic/tray/tray.sty": { mode: 0o644 },
    });
  });

  test("a bundle's modules share one archive", async () => {
    const { ctan, tds } = await release(
      {
        "build.lua": 'bundle = "kit"',
        "README.md": "LPPL",
        "a/build.lua": 'bundle = "kit" module = "tray" maindir = ".."',
        "a/tray.dtx": DTX,
        "a/tray.ins": INS,
      },
      "kit",
    );
    expect(names(ctan)).toBe("kit/README.md kit/tray.dtx kit/tray.ins kit/tray.pdf");
    expect(Object.keys(tds)).toEqual(
      expect.arrayContaining(["doc/latex/kit/README.md", "tex/latex/kit/tray/tray.sty"]),
    );
  });

  test("no location leads out of the archive", async () => {
    const { status, stderr } = await scratch({
      ...TRAY,
      "build.lua": 'module = "tray" tdslocations = {"../*.sty"}',
    }).dtxkit("ctan");
    expect([status, stderr]).toEqual([1, expect.stringContaining("../tray.sty leads outside the archive")]);
  });
});

test("text is shipped with LF, and an image as it is", async () => {
  const image = Buffer.from("\x89PNG\r\n\x1a\n", "latin1");
  const { ctan } = await release({
    ...TRAY,
    "dtxkit.toml": '[files]\ndocs = ["*.png"]',
    "a.png": image,
    "notes.txt": "a\r\nb\r\n",
  });
  expect([text(ctan["tray/notes.txt"]), Buffer.from(ctan["tray/a.png"])]).toEqual(["a\nb\n", image]);
});

test("an error leaves no archive", async () => {
  const folder = scratch({ ...trayWithout("README.md") });
  expect((await folder.dtxkit("ctan")).status).toBe(1);
  expect(folder.list(".").filter((name) => name.startsWith("out"))).toEqual([]);
});

test("several editions need a choice", async () => {
  const files = { ...TRAY, "dtxkit.toml": "[editions.staff]\n[editions.public]" };
  expect(await scratch(files).dtxkit("ctan")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--edition staff or public"),
  });
  expect((await release(files, "tray", "--edition", "public")).ctan).toHaveProperty(["tray/tray.pdf"]);
});

describe("the announcement", () => {
  const announcement = async (files) =>
    text((await release({ ...TRAY, ...files })).folder.read("out/tray-announcement.txt"));

  test("has this version's changes, and is in the form with the configuration's fields", async () => {
    const { folder } = await release({ ...TRAY, "dtxkit.toml": '[ctan.upload]\nlicense = "lppl1.3c"' });
    expect(JSON.parse(folder.read("out/tray-upload.json"))).toMatchObject({
      pkg: "tray",
      version: "1.0 2024-05-06",
      license: "lppl1.3c",
      announcement: "Changes in tray 1.0:\n\n- Trays can be stacked\n",
      file: "tray-ctan.zip",
    });
  });

  test("also has those in a part that the manual leaves out", async () => {
    const dtx = DTX.replace("\\begin{document}", "\\OnlyDescription\\begin{document}").replace(
      "% \\end{macro}",
      "% \\changes{v1.0}{2024/05/06}{Fix\n%   \\cs{tray}}\n$&",
    );
    expect(await announcement({ "tray.dtx": dtx })).toContain("- Trays can be stacked\n- Fix \\tray\n");
  });

  test("falls back on the changelog", async () => {
    const files = {
      "tray.dtx": DTX.replace(/% \\changes.*\n/g, ""),
      "CHANGELOG.md": "## [v1.0]\n- Lids.\n\n## [v0.9]\n- Old.\n",
    };
    expect(await announcement(files)).toBe("Changes in tray 1.0:\n\n- Lids.\n");
  });
});

test("an archive has the same bytes in every zone, even at an hour that one of them skips", () => {
  onTestFinished(() => vi.unstubAllEnvs());
  const archives = ["UTC", "America/New_York", "Pacific/Kiritimati"].map((zone) => {
    vi.stubEnv("TZ", zone);
    return Buffer.from(zip([{ path: "a", bytes: Buffer.from("a") }], new Date("2026-03-08T02:30:00Z")));
  });
  expect(new Set(archives.map((bytes) => bytes.toString("hex"))).size).toBe(1);
  expect(headers(archives[0]).a.time).toBe((2 << 11) | (30 << 5));
});
