import { nextExpandedNonSpace, readExpandedText, readGeneralText } from "../arguments.js";
import type { Engine } from "../engine.js";
import { primitive, relax, type Command } from "../meaning.js";
import { scanCharacterCode } from "../numbers.js";
import type { CellTable } from "../scopes.js";
import {
  ACTION,
  activeCharacter,
  categoryOf,
  characterToken,
  END,
  isActive,
  isNamed,
  nameOf,
  OTHER,
  type Token,
} from "../tokens.js";
import { valueTokens } from "../variables.js";
import { writtenText } from "./files.js";

function caseChanger(name: string, table: (engine: Engine) => CellTable<number>): Command {
  return primitive(name, (engine) => {
    const change = (token: Token): Token => {
      const active = isActive(token);
      if ((isNamed(token) && !active) || categoryOf(token) === ACTION) return token;
      const code = engine.read(table(engine).at(nameOf(token).codePointAt(0)!));
      if (code <= 0 || code > 0x10ffff) return token;
      return active ? activeCharacter(code) : characterToken(code, categoryOf(token));
    };
    engine.input.pushAll(readGeneralText(engine).map(change));
  });
}

const WITHOUT_EFFECT = [
  "batchmode",
  "nonstopmode",
  "scrollmode",
  "errorstopmode",
  "showlists",
  "showgroups",
  "showifs",
  "par",
];

export const controlPrimitives = [
  relax,
  ...WITHOUT_EFFECT.map((name) => primitive(name, () => {})),
  primitive("begingroup", (engine) => engine.beginGroup()),
  primitive("endgroup", (engine) => engine.endGroup()),
  primitive("aftergroup", (engine) => {
    const token = engine.input.next();
    const group = engine.scopes.groups.at(-1);
    engine.spend(2);
    if (engine.recording?.groups === engine.scopes.depth) engine.disturb();
    if (group && token !== END) (group.after ??= []).push(token);
  }),
  caseChanger("lowercase", (engine) => engine.state.lowerCase),
  caseChanger("uppercase", (engine) => engine.state.upperCase),
  primitive("ignorespaces", (engine) => engine.input.push(nextExpandedNonSpace(engine))),
  primitive("char", (engine) => engine.client.character(characterToken(scanCharacterCode(engine), OTHER))),
  ...["end", "dump"].map((name) => primitive(name, (engine) => void (engine.stopped = true))),
  primitive("showthe", (engine) => void valueTokens(engine, engine.nextExpanded())),
  primitive("errmessage", (engine) => engine.fail("errmessage", writtenText(engine, readExpandedText(engine)))),
  primitive("show", (engine) => void engine.input.next()),
  primitive("showtokens", (engine) => void readGeneralText(engine)),
];
