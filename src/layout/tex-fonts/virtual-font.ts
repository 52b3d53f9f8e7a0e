/** A part of a virtual character. Lengths are in ems, with y upward. */
export type Placed = { x: number; y: number } & (
  { font: string; scale: number; code: number } | { width: number; height: number }
);

const unit = 2 ** 20;

/** A `.vf` file: characters that are put together from those of other fonts. It throws where it is damaged. */
export class VirtualFont {
  private readonly fonts = new Map<number, { font: string; scale: number }>();
  private readonly packets = new Map<number, Buffer>();

  constructor(bytes: Buffer) {
    if (bytes[0] !== 247 || bytes[1] !== 202) throw new Error("it is no virtual font");
    for (let at = 11 + bytes[2]!, operation; (operation = bytes.readUInt8(at++)) !== 248;) {
      if (operation > 242) {
        const number = bytes.readUIntBE(at, operation - 242);
        at += operation - 242;
        const start = at + 14 + bytes.readUInt8(at + 12);
        const scale = bytes.readInt32BE(at + 4) / unit;
        at = start + bytes.readUInt8(at + 13);
        this.fonts.set(number, { font: bytes.toString("latin1", start, at), scale });
        continue;
      }
      const isLong = operation === 242;
      const [length, code] = isLong
        ? [bytes.readUInt32BE(at), bytes.readUInt32BE(at + 4)]
        : [operation, bytes.readUInt8(at)];
      at += isLong ? 12 : 4;
      this.packets.set(code, bytes.subarray(at, (at += length)));
    }
  }

  /** Runs a character's DVI commands. `widthOf` is in the ems of the font that it is asked about. */
  parts(character: number, widthOf: (font: string, code: number) => number): Placed[] {
    const packet = this.packets.get(character) ?? Buffer.alloc(0);
    const parts: Placed[] = [];
    let state = { h: 0, v: 0, w: 0, x: 0, y: 0, z: 0 };
    const stack: (typeof state)[] = [];
    let [current] = this.fonts.values();
    let at = 0;
    const count = (size: number): number => packet.readUIntBE((at += size) - size, size);
    const length = (size: number): number => packet.readIntBE((at += size) - size, size) / unit;
    const put = (code: number, moves: boolean): void => {
      if (!current) throw new Error("it uses a font that it does not name");
      parts.push({ x: state.h, y: -state.v, ...current, code });
      if (moves) state.h += current.scale * widthOf(current.font, code);
    };
    /** With no operand, the register's last value is used again. */
    const move = (axis: "h" | "v", register: "w" | "x" | "y" | "z", size: number): void => {
      if (size > 0) state[register] = length(size);
      state[axis] += state[register];
    };
    while (at < packet.length) {
      const operation = count(1);
      if (operation < 128) put(operation, true);
      else if (operation < 132) put(count(operation - 127), true);
      else if (operation === 132 || operation === 137) {
        const [height, width] = [length(4), length(4)];
        if (height > 0 && width > 0) parts.push({ x: state.h, y: -state.v, width, height });
        if (operation === 132) state.h += width;
      } else if (operation < 137) put(count(operation - 132), false);
      else if (operation < 141) continue;
      else if (operation === 141) stack.push({ ...state });
      else if (operation === 142) state = stack.pop() ?? state;
      else if (operation < 147) state.h += length(operation - 142);
      else if (operation < 152) move("h", "w", operation - 147);
      else if (operation < 157) move("h", "x", operation - 152);
      else if (operation < 161) state.v += length(operation - 156);
      else if (operation < 166) move("v", "y", operation - 161);
      else if (operation < 171) move("v", "z", operation - 166);
      else if (operation < 239) current = this.fonts.get(operation < 235 ? operation - 171 : count(operation - 234));
      else if (operation < 243) at = count(operation - 238) + at;
      else throw new Error("it has a command that no character may use");
    }
    return parts;
  }
}
