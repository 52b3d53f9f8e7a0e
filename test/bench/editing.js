import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { Client } from "../editor/client.js";
import { env } from "./processes.js";
import { MEMORY_PROBE } from "./watching.js";

const has = (text) => (diagnostics) => diagnostics.some(({ message }) => message.includes(text));
const lettersOf = (number) => String(number).replace(/\d/g, (digit) => "abcdefghij"[digit]);

function rootOf(source) {
  for (let folder = dirname(source); folder !== dirname(folder); folder = dirname(folder))
    if (existsSync(join(folder, ".git"))) return folder;
  return dirname(source);
}

/**
 * Opens a source in its repository, which the server only reads, and types `edits` faults into it, of three kinds in turn.
 * Returns the seconds until each fault is reported, those that hover and completion take meanwhile, and the megabytes in
 * use after each edit.
 */
export async function measureEditing(source, edits, flags) {
  const root = rootOf(source);
  const name = relative(root, source);
  const text = readFileSync(source, "utf8");
  const middle = (pattern) => {
    const all = [...text.matchAll(pattern)].map(([line]) => line);
    const unique = all.filter((line) => text.indexOf(line) === text.lastIndexOf(line));
    if (unique.length === 0) throw new Error(`${source} has no line like ${pattern} to edit`);
    return unique[unique.length >> 1];
  };
  const prose = middle(/^% +[A-Z][a-z]+ [a-z]+ .*/gm);
  const code = middle(/^\\def\\[a-z@]+.*/gm);
  const end = middle(/^.+\n% {4}\\end\{macrocode\}/gm);
  const command = /^\\def\\[a-z@]+/.exec(code)[0];
  const faults = {
    prose: (word) => [prose, prose.replace(/[a-z] /, `$&\\${word} `), word],
    code: (word) => [code, `%<${word}\n${code}`, "this guard has no >"],
    check: () => [end, end.replace("%    \\end", "%   \\end"), "this does not end the code"],
  };
  const samples = { prose: [], code: [], check: [], hover: [], completion: [], megabytes: [] };
  const client = await Client.start(root, { flags, env, nodeFlags: ["--import", MEMORY_PROBE] });
  const timed = async (kind, work) => {
    const start = performance.now();
    const answer = await work();
    samples[kind].push((performance.now() - start) / 1000);
    return answer;
  };
  try {
    const opened = performance.now();
    await client.open(name, text);
    await client.diagnostics(name);
    samples.first = (performance.now() - opened) / 1000;
    // `check` speaks once every manual of the project has been read.
    await client.replace(name, ...faults.check().slice(0, 2));
    await client.diagnostics(name, has(faults.check()[2]));
    let undo = faults.check().slice(0, 2).reverse();
    await pause(3000);
    for (let edit = 0; edit < edits; edit++) {
      const kind = Object.keys(faults)[edit % 3];
      const [old, faulty, message] = faults[kind](`misspelt${lettersOf(edit)}`);
      await client.replace(name, ...undo);
      await client.diagnostics(name);
      // Every tenth edit finds the server at the work that it does in a pause.
      await pause(edit % 10 === 9 ? 700 : 100);
      undo = [faulty, old];
      const reported = timed(kind, () =>
        client.replace(name, old, faulty).then(() => client.diagnostics(name, has(message))),
      );
      const at = (offset) => `${code.slice(0, offset)}‸${code.slice(offset)}`;
      const [hover, completion] = await Promise.all([
        timed("hover", () => client.askAt("hover", name, at(command.length - 1))),
        timed("completion", () => client.askAt("completion", name, at("\\def\\".length + 1))),
      ]);
      if (!hover || completion.items.length === 0) throw new Error(`no answer for ${command}`);
      await reported;
      client.child.send("memory");
      samples.megabytes.push((await once(client.child, "message"))[0] / 2 ** 20);
    }
  } finally {
    await client.stop();
  }
  return samples;
}
