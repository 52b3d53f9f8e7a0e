/** Every call here names the mock: none may use the default address. */
import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { parseAddress } from "../../../src/project/upload/api.js";
import { launcher, scratch } from "../../cli/harness.js";
import { mockCtan, reply } from "./mock-ctan.js";
import { TRAY } from "./tray.js";

const FORM = `author = "A. Writer", uploader = "A. Writer", email = "a@example.org", license = {"lppl1.3c", "mit"},
  ctanPath = "/macros/latex/contrib/tray", summary = "Trays", description = "Trays für alle."`;
const project = (fields = "", more = "") =>
  scratch({ ...TRAY, "build.lua": `module = "tray"\nuploadconfig = {${FORM}, ${fields}}\n${more}` });
const upload = (folder, mock, ...flags) => folder.dtxkit(["upload", "--server", mock.address, ...flags]);

test("--yes validates, shows the form, and submits the archive that it has just written, once", async () => {
  const [folder, mock] = [project(), await mockCtan()];
  const { status, stdout, stderr } = await upload(folder, mock, "--yes", "--message", "Now with lids.");
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(stdout).toMatch(/version +1.0 2024-05-06\n[^]*Upload succeeded\ntray 1.0 2024-05-06 is submitted\n$/);
  expect(mock.actions()).toEqual(["validate", "upload"]);
  const { form } = mock.requests[1];
  expect(Object.fromEntries(form)).toMatchObject({
    pkg: "tray",
    update: "true",
    description: "Trays für alle.",
    announcement: "Now with lids.",
    file: { name: "tray-ctan.zip" },
  });
  expect(form.getAll("license")).toEqual(["lppl1.3c", "mit"]);
  expect(Buffer.from(await form.get("file").arrayBuffer())).toEqual(readFileSync(folder.at("out/tray-ctan.zip")));
});

test("--dry-run only validates, whatever --yes and the project say", async () => {
  const mock = await mockCtan();
  expect((await upload(project("", "ctanupload = true"), mock, "--dry-run", "--yes")).status).toBe(0);
  expect(mock.actions()).toEqual(["validate"]);
});

test.each([
  ["y\n", 0, ["validate", "upload"]],
  ["no\n", 1, ["validate"]],
  ["", 1, ["validate"]],
])("it asks, and takes %j for an answer", async (answer, status, actions) => {
  const [folder, mock] = [project("", "ctanupload = true"), await mockCtan()];
  const result = await new Promise((resolve) => {
    const words = [launcher, "upload", "--server", mock.address];
    const child = execFile(process.execPath, words, { cwd: folder.path }, (_, stdout) =>
      resolve([child.exitCode, stdout]),
    );
    child.stdin.end(answer);
  });
  expect(result).toEqual([status, expect.stringContaining("Submit tray 1.0 2024-05-06? [y/N]")]);
  expect(mock.actions()).toEqual(actions);
});

test("a package that CTAN does not know is sent as new, unless the form says that it is an update", async () => {
  const mock = await mockCtan({ known: [] });
  expect((await upload(project(), mock, "--yes")).status).toBe(0);
  expect(mock.requests.map(({ action, form }) => `${action} ${form.get("update")}`)).toEqual([
    "validate true",
    "validate false",
    "upload false",
  ]);
  const { status, stderr } = await upload(project("update = true"), mock, "--yes");
  expect([status, stderr]).toEqual([1, expect.stringContaining("Updating non-existent package: tray")]);
});

describe("nothing is sent", () => {
  test.each([
    ["with a field too long", `version = "${"1".repeat(33)}"`, "build.lua:3:1: error: version has 33 characters"],
    ["with a field missing", 'summary = ""', "error: CTAN's form also asks for summary"],
    ["with no announcement file", 'announcement_file = "news.txt"', "error: announcement_file names news.txt"],
  ])("%s", async (_name, fields, message) => {
    const mock = await mockCtan();
    const { status, stderr } = await upload(project(fields), mock, "--yes");
    expect([status, stderr, mock.actions()]).toEqual([1, expect.stringContaining(message), []]);
  });

  test("with an incomplete manual", async () => {
    const [folder, mock] = [project(), await mockCtan()];
    folder.write({ "tray.dtx": TRAY["tray.dtx"].replace("makes a tray", "\\nosuchthing") });
    expect([(await upload(folder, mock, "--yes")).status, mock.actions()]).toEqual([1, []]);
  });
});

const FAILURES = [
  ["an error", reply(409, [["ERROR", "Illegal topic", "trays"]]), "CTAN objects: Illegal topic: trays"],
  ["an error with status 200", reply(200, [["ERROR", "Too large"]]), "CTAN objects: Too large"],
  ["a server's fault", reply(500, [["ERROR", "Technical problem"]]), "status 500: Technical problem"],
  ["a web page", (response) => response.end("<html>Maintenance</html>"), "not in the form of CTAN's API"],
  ["a redirection", (response) => response.writeHead(307, { location: "/submit/upload" }).end(), "status 307"],
  ["silence", () => {}, "did not answer within 1 s"],
  ["half an answer", (response) => response.write("[["), "did not answer within 1 s"],
  ["a broken connection", (response) => response.destroy(), "the connection to 127.0.0.1"],
];

test.each(FAILURES)("after %s from the validation, nothing is submitted", async (_name, validate, message) => {
  const mock = await mockCtan({ validate });
  const { status, stderr } = await upload(project(), mock, "--yes", "--timeout", "1");
  expect([status, stderr, mock.actions()]).toEqual([1, expect.stringContaining(message), ["validate"]]);
});

test.each(FAILURES)("after %s from the submission, it is not repeated", async (_name, answer, message) => {
  const mock = await mockCtan({ upload: answer });
  const { status, stderr } = await upload(project(), mock, "--yes", "--timeout", "1");
  expect([status, stderr, mock.actions()]).toEqual([1, expect.stringContaining(message), ["validate", "upload"]]);
  expect(stderr.includes("it may have arrived")).toBe(!message.includes("objects"));
});

test("a warning is shown, and stops the upload only with --strict", async () => {
  const mock = await mockCtan({ validate: reply(200, [["WARNING", "Unknown topic", "trays"]]) });
  expect((await upload(project(), mock, "--yes", "--strict")).status).toBe(1);
  expect((await upload(project(), mock, "--yes")).stdout).toContain("CTAN warns: Unknown topic: trays");
  expect(mock.actions()).toEqual(["validate", "validate", "upload"]);
});

test("the address comes from the flag, else the environment, and not from the project", async () => {
  const [flag, variable, own] = [await mockCtan(), await mockCtan(), await mockCtan()];
  const folder = project("", `os.setenv("DTXKIT_CTAN_SERVER", "${own.address}")`);
  folder.write({ "dtxkit.toml": `[env]\nDTXKIT_CTAN_SERVER = "${own.address}"` });
  const environment = { DTXKIT_CTAN_SERVER: variable.address };
  await folder.dtxkit(["upload", "--dry-run", "--server", flag.address], { environment });
  await folder.dtxkit("upload --dry-run", { environment });
  expect([flag, variable, own].map((mock) => mock.actions())).toEqual([["validate"], ["validate"], []]);
});

test.each(["", "ctan", "http://example.org/submit", "file:///submit"])("%j is no address", (text) => {
  expect(() => parseAddress(text)).toThrow("is no address for uploads");
});
