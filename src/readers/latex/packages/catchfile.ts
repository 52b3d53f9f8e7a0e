/** The catchfile package: a file's text as a macro. */
import { expandFully } from "../../../tex/arguments.js";
import { tokenize } from "../../../tex/tokenizer.js";
import { binding, command, type Definition } from "../reader/binding.js";
import { namedToken } from "../reader/signature.js";

function catcher(expands: boolean): Definition {
  return command("m m m", (reader, macro, file, setup) => {
    const { engine } = reader;
    const name = namedToken(engine, macro.tokens);
    reader.setMacro(name, []);
    const { text } = reader.files.find(file.name) ?? engine.fail("missing-file", `the file ${file.name} is not there`);
    const groups = engine.scopes.depth;
    engine.spend(text.length);
    engine.beginGroup();
    reader.execute(setup.tokens);
    const typed = tokenize(text, engine.state);
    const tokens = expands ? expandFully(engine, typed) : typed;
    engine.endGroupsTo(groups);
    reader.setMacro(name, tokens);
  });
}

export const catchfile = binding(() => ({ commands: { CatchFileDef: catcher(false), CatchFileEdef: catcher(true) } }));
