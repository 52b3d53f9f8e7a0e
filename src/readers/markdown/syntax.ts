/** What dtxkit adds to GFM's syntax: `:::` lines, pandoc's definitions, and a stricter rule for `$`. */
import type { Extension as TreeExtension } from "mdast-util-from-markdown";
import type { Code, Construct, Effects, Extension, State } from "micromark-util-types";
import type { Literal, Parent } from "unist";
import type { Nodes, RootContent } from "../../document/tree.js";

/** A line that starts with three or more colons. */
export interface Fence extends Literal {
  type: "fence";
  value: string;
}

/** The blocks after a `:` marker. The paragraph before it is the term. */
export interface Details extends Parent {
  type: "details";
  children: RootContent[];
}

/** A node as the parser gives it. The two of our own never leave this reader. */
export type Parsed = RootContent | Fence | Details;

declare module "micromark-util-types" {
  interface TokenTypeMap {
    fence: "fence";
    details: "details";
    detailsMarker: "detailsMarker";
    detailsIndent: "detailsIndent";
  }
}

const [COLON, DOLLAR, BACKSLASH, BACKTICK] = [58, 36, 92, 96];
// micromark gives line ends the codes -5 to -3, and the parts of a tab -2 and -1.
export const endsLine = (code: Code): boolean => code === null || code < -2;
const isSpace = (code: Code): boolean => code === 32 || code === -1 || code === -2;
const isBlank = (code: Code): boolean => endsLine(code) || isSpace(code);

const fence: Construct = {
  tokenize(effects, ok, nok) {
    let colons = 0;
    const marker: State = (code) => {
      if (code !== COLON) return colons < 3 ? nok(code) : rest(code);
      if (colons++ === 0) effects.enter("fence");
      effects.consume(code);
      return marker;
    };
    const rest: State = (code) => {
      if (endsLine(code)) {
        effects.exit("fence");
        return ok(code);
      }
      effects.consume(code);
      return rest;
    };
    return marker;
  },
};

/** Takes up to `most` spaces, and tells `then` how many there were. */
function indent(effects: Effects, most: number, then: (size: number, code: Code) => State | undefined): State {
  let size = 0;
  const next: State = (code) => {
    if (isSpace(code) && size < most) {
      if (size++ === 0) effects.enter("detailsIndent");
      effects.consume(code);
      return next;
    }
    if (size > 0) effects.exit("detailsIndent");
    return then(size, code);
  };
  return next;
}

const details: Construct = {
  tokenize(effects, ok, nok) {
    return (colon) => {
      effects.enter("details", { _container: true });
      effects.enter("detailsMarker");
      effects.consume(colon);
      effects.exit("detailsMarker");
      return indent(effects, 3, (size, code) => {
        if (size === 0 || endsLine(code) || code === 124 || !this.containerState) return nok(code);
        this.containerState.size = size + 1;
        return ok(code);
      });
    };
  },
  continuation: {
    tokenize(effects, ok, nok) {
      const wanted = this.containerState?.size ?? 4;
      return indent(effects, wanted, (size, code) => (size === wanted || endsLine(code) ? ok(code) : nok(code)));
    },
  },
  exit: (effects) => void effects.exit("details"),
};

/** Whether a `$` opens a formula. Prices and shell variables, as in `$5 or $6` and `$HOME/$USER`, do not. */
const opensFormula: Construct = {
  partial: true,
  tokenize(effects, ok, nok) {
    let previous: Code = DOLLAR;
    let quoted = false;
    const first: State = (code) => {
      quoted = code === BACKTICK;
      return code === DOLLAR ? ok(code) : isBlank(code) ? nok(code) : inside(code);
    };
    const inside: State = (code) => {
      if (code === null || (code === BACKTICK && !quoted)) return nok(code);
      if (code === DOLLAR && (isBlank(previous) || previous === BACKSLASH)) return nok(code);
      if (code === DOLLAR && quoted && previous !== BACKTICK) return nok(code);
      previous = code;
      effects.consume(code);
      return code === DOLLAR ? after : inside;
    };
    const after: State = (code) => (/[\dA-Z{($]/.test(String.fromCharCode(code ?? 32)) ? nok(code) : ok(code));
    return (dollar) => {
      effects.enter("data");
      effects.consume(dollar);
      return first;
    };
  },
};

const plainDollar: Construct = {
  tokenize(effects, ok, nok) {
    return effects.check(opensFormula, nok, (code) => {
      effects.enter("data");
      effects.consume(code);
      effects.exit("data");
      return ok;
    });
  },
};

export const ownSyntax: Extension = {
  document: { [COLON]: details },
  flow: { [COLON]: fence },
  text: { [DOLLAR]: plainDollar },
};

const asNode = (node: Parsed): Nodes => node as Nodes;

export const ownNodes: TreeExtension = {
  enter: {
    fence(token) {
      this.enter(asNode({ type: "fence", value: this.sliceSerialize(token) }), token);
    },
    details(token) {
      this.enter(asNode({ type: "details", children: [] }), token);
    },
  },
  exit: {
    fence(token) {
      this.exit(token);
    },
    details(token) {
      this.exit(token);
    },
  },
};
