import { isNamed, nameOf } from "../../../tex/tokens.js";
import { binding, command } from "../reader/binding.js";

const TAKES_NO_SPACE = /^([,.'/?;:!~\-){} ]|space|footnote|footnotemark|egroup|bgroup|@xobeysp|par)?$/;

export const xspace = binding(() => ({
  ignored: { m: "xspaceaddexceptions xspaceremoveexception" },
  commands: {
    xspace: command("", ({ engine, builder }) => {
      const next = engine.input.peek();
      if (!TAKES_NO_SPACE.test(nameOf(next)) || (isNamed(next) && nameOf(next) === "'")) builder.space();
    }),
  },
}));
