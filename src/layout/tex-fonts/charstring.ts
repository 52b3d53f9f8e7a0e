import type { PathCommand } from "fontkit";

export interface Charstrings {
  subroutine(number: number): Buffer | undefined;
  /** The program of the glyph that has this code in the standard encoding. */
  standard(code: number): Buffer | undefined;
}

const mostSteps = 100_000;

/** Runs a glyph's program in a Type 1 font, without its hints. It throws if the program is damaged. */
export function drawCharstring(program: Buffer, font: Charstrings): PathCommand[] {
  const path: PathCommand[] = [];
  let stack: number[] = [];
  let [x, y, bearing, steps] = [0, 0, 0, 0];
  let origin = { x: 0, y: 0 };
  /** What the font's PostScript routines hand back. */
  let results: number[] = [];
  /** The points of two shallow curves, while they are being collected. */
  let flex: number[] | undefined;

  const to = (dx = 0, dy = 0): number[] => [(x += dx), (y += dy)];
  const move = (dx?: number, dy?: number): unknown =>
    flex ? flex.push(...to(dx, dy)) : path.push({ command: "moveTo", args: to(dx, dy) });
  const line = (dx?: number, dy?: number): unknown => path.push({ command: "lineTo", args: to(dx, dy) });
  const curve = (...by: (number | undefined)[]): unknown =>
    path.push({ command: "bezierCurveTo", args: [0, 2, 4].flatMap((at) => to(by[at], by[at + 1])) });

  const callOther = (): void => {
    const routine = stack.pop();
    const count = stack.pop() ?? 0;
    results = stack.splice(stack.length - count).reverse();
    if (routine === 1) flex = [];
    if (routine !== 0 || !flex) return;
    path.push(
      { command: "bezierCurveTo", args: flex.slice(2, 8) },
      { command: "bezierCurveTo", args: flex.slice(8, 14) },
    );
    flex = undefined;
  };

  /** Returns whether the glyph has ended. */
  const run = (code: Buffer | undefined, depth: number): boolean => {
    if (!code || depth > 12) throw new Error("a glyph's program is damaged");
    for (let at = 0; at < code.length;) {
      if (++steps > mostSteps) throw new Error("a glyph's program does not end");
      const byte = code[at++]!;
      if (byte >= 32) {
        if (byte < 247) stack.push(byte - 139);
        else if (byte < 251) stack.push((byte - 247) * 256 + code.readUInt8(at++) + 108);
        else if (byte < 255) stack.push(-(byte - 251) * 256 - code.readUInt8(at++) - 108);
        else stack.push(code.readInt32BE((at += 4) - 4));
        continue;
      }
      const [a = 0, b = 0, c, d, e] = stack;
      switch (operators[byte === 12 ? 100 + code.readUInt8(at++) : byte]) {
        case "callsubr":
          if (run(font.subroutine(stack.pop() ?? -1), depth + 1)) return true;
          continue;
        case "div":
          stack.push(stack.splice(-2).reduce((dividend, divisor) => dividend / (divisor || 1)));
          continue;
        case "callothersubr":
          callOther();
          continue;
        case "pop":
          stack.push(results.pop() ?? 0);
          continue;
        case "return":
          return false;
        case "endchar":
          return true;
        case "seac": {
          const accent = { x: bearing - a + b, y: c ?? 0 };
          stack = [];
          run(font.standard(d ?? 0), depth + 1);
          [stack, origin] = [[], accent];
          return run(font.standard(e ?? 0), depth + 1);
        }
        case "hsbw":
          [bearing, x, y] = [a, origin.x + a, origin.y];
          break;
        case "sbw":
          [bearing, x, y] = [a, origin.x + a, origin.y + b];
          break;
        case "rmoveto":
          move(a, b);
          break;
        case "hmoveto":
          move(a);
          break;
        case "vmoveto":
          move(0, a);
          break;
        case "rlineto":
          line(a, b);
          break;
        case "hlineto":
          line(a);
          break;
        case "vlineto":
          line(0, a);
          break;
        case "rrcurveto":
          curve(...stack);
          break;
        case "vhcurveto":
          curve(0, a, b, c, d, 0);
          break;
        case "hvcurveto":
          curve(a, 0, b, c, 0, d);
          break;
        default:
      }
      stack = [];
    }
    return false;
  };
  run(program, 0);
  return path;
}

/** Those from 100 on follow an escape byte. The others that a font may use draw nothing. */
const operators: Record<number, string> = {
  4: "vmoveto",
  5: "rlineto",
  6: "hlineto",
  7: "vlineto",
  8: "rrcurveto",
  10: "callsubr",
  11: "return",
  13: "hsbw",
  14: "endchar",
  21: "rmoveto",
  22: "hmoveto",
  30: "vhcurveto",
  31: "hvcurveto",
  106: "seac",
  107: "sbw",
  112: "div",
  116: "callothersubr",
  117: "pop",
};
