import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, it } from "vitest";
import { resolveDocument } from "../../../src/document/resolve.js";
import { plainText } from "../../../src/document/text.js";
import { InputError } from "../../../src/host/diagnostics.js";
import { readPod } from "../../../src/readers/pod/index.js";
import { readRoff } from "../../../src/readers/roff/index.js";
import { writeMan } from "../../../src/writers/man/index.js";
import { inMemory } from "../../helpers.js";
import { awkwardText, everyPlace } from "./awkward-text.js";

const runs = { seed: Number(process.env.FUZZ_SEED ?? 5), numRuns: Number(process.env.FUZZ_RUNS ?? 300) };

it("keeps any text as text, wherever it stands", async () => {
  await fc.assert(
    fc.asyncProperty(awkwardText, fc.constantFrom(...everyPlace), async (value, place) => {
      const tree = { type: "root", meta: { man: { section: "1" } }, children: [place(value)] };
      const [page] = await writeMan(tree, inMemory({}).host, { stem: "x" });
      expect(Buffer.from(page.bytes).toString("latin1")).not.toMatch(/[\0-\x08\x0b-\x1f\x7f]/);
      const { host, source } = inMemory({ "x.1": page.bytes });
      const read = plainText(readRoff(source, host, {}).children.slice(1));
      expect(read.replace(/\s/g, "")).toBe(plainText([place(value)]).replace(/\s/g, ""));
      expect(host.diagnostics.all).toEqual([]);
    }),
    runs,
  );
});

const ROFF_PIECES =
  String.raw`\ \{ \} \c \f \*( \*[ \n( \w' \h' \s \$1 \[ \E " ' T{ T} .de .. .if .ie .el .while .so .TS .TE .T& .RS .RE .TP .IP
  .UR .UE .SY .nf .in .ce .tr .ta .ec .eo .cc .als .rn .nr .ds .shift .return .break .EQ ( 1 -9999i ; s | constructor __proto__`.split(
    /\s+/,
  );
const POD_PIECES =
  '=over =item =back =begin =end =for =cut =encoding =head1 man :man * 1. B< C<< L< E< X< S< > >> | / " 0x'.split(" ");

it.each([
  ["roff/ring.3", readRoff, ROFF_PIECES],
  ["pod/relay.conf.5.pod", readPod, POD_PIECES],
])("gives a page or a diagnostic for any damage to %s", async (name, reader, pieces) => {
  const original = readFileSync(new URL(`../../cases/manuals/${name}`, import.meta.url), "utf8");
  const insertion = fc.array(fc.oneof(fc.constantFrom(...pieces), fc.constantFrom("\n", "\n\n", " ", "\t", "a")), {
    maxLength: 12,
  });
  const edits = fc.array(fc.tuple(fc.nat(original.length), fc.nat(8), insertion), { maxLength: 12 });
  await fc.assert(
    fc.asyncProperty(edits, async (list) => {
      const damaged = list.reduce(
        (text, [at, cut, added]) =>
          text.slice(0, at) + added.join("").replace(/[.=](?=[a-zA-Z])/g, "\n\n$&") + text.slice(at + cut),
        original,
      );
      const { host, source } = inMemory({ [name]: damaged }, { limits: { expansionSteps: 100_000 } });
      const outcome = await (async () => {
        const tree = reader(source, host, {});
        resolveDocument(tree, host);
        return Buffer.from((await writeMan(tree, host, { stem: "x" }))[0].bytes).toString();
      })().catch((error) => error);
      expect(outcome instanceof InputError ? "" : outcome).toEqual(expect.any(String));
    }),
    runs,
  );
});
