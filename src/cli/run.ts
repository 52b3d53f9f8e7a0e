import { InputError, UsageError } from "../host/diagnostics.js";
import { version } from "../host/version.js";
import { Call, type Surroundings } from "./call.js";
import { commands, type Command } from "./commands.js";
import { Arguments, globalFlags, oneOf, type FlagTable } from "./flags.js";
import { commandHelp, generalHelp } from "./help.js";
import { Reporter } from "./reporter.js";
import { standardStreams, type Terminal } from "./terminal.js";

/** Carries out one command line, and returns its exit status. */
export async function runCommandLine(
  words: string[],
  terminal: Terminal = standardStreams,
  surroundings: Surroundings = { cwd: process.cwd(), environment: process.env },
): Promise<number> {
  const has = (...spellings: string[]): boolean => spellings.some((spelling) => words.includes(spelling));
  const reporter = new Reporter(terminal, {
    ...surroundings,
    strict: has("--strict"),
    json: has("--json"),
    quiet: has("--quiet", "-q"),
  });
  let call: Call | undefined;
  try {
    call = new Call(new Arguments(words, everyFlag()), reporter, surroundings);
    await dispatch(call);
  } catch (error) {
    if (error instanceof UsageError) {
      reporter.complain("usage", error.message, "dtxkit --help lists the commands and flags.");
      return 2;
    }
    if (error instanceof InputError) reporter.report([error.diagnostic], call?.current);
    else if (surroundings.environment.DTXKIT_DEBUG) throw error;
    else reporter.complain("internal", `failed: ${String(error)}`, "set DTXKIT_DEBUG=1 to see where.");
  } finally {
    reporter.endProgress();
  }
  return reporter.failed ? 1 : 0;
}

/** Flags may come before the command's name, so they are parsed before it is known. */
function everyFlag(): FlagTable {
  return Object.assign({}, globalFlags, ...Object.values<Command>(commands).map(({ flags }) => flags));
}

async function dispatch(call: Call): Promise<void> {
  const { flags, reporter } = call;
  const wantsHelp = flags.has("help") || flags.operands[0] === "help";
  const word = flags.operands[flags.operands[0] === "help" ? 1 : 0];
  if (flags.has("version")) return reporter.print(`dtxkit ${version()}`);
  if (word === undefined && wantsHelp) return reporter.print(generalHelp());
  if (word === undefined) throw new UsageError(`name a command: ${Object.keys(commands).join(", ")}`);
  const command: Command = commands[oneOf("command", word, commands)];
  if (wantsHelp) return reporter.print(commandHelp(word, command));
  const foreign = flags.names().find((name) => !(name in globalFlags) && !command.flags?.[name]);
  if (foreign) throw new UsageError(`${word} has no flag --${foreign}`);
  if (!accepts(command, call.operands.length)) throw new UsageError(`usage: dtxkit ${word} ${command.operands}`);
  await (await command.load()).run(call);
}

function accepts({ operands }: Command, count: number): boolean {
  const names = operands.split(" ").filter(Boolean);
  return (
    count >= names.filter((name) => !name.startsWith("[")).length && (count <= names.length || operands.includes("..."))
  );
}
