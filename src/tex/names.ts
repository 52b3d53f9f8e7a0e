import type { Meaning } from "./meaning.js";

const FIRST_SIZE = 2048;

/** What each name means, by its number. The inner loops read `roles`, and so need not look at a meaning's many shapes. */
export class NameTable {
  /** `UNASKED` until the name is first used. */
  roles = new Uint8Array(FIRST_SIZE);
  /** The true `roles` during a recording, and otherwise blank. */
  hiddenRoles = new Uint8Array(FIRST_SIZE);
  /** The number of the recording that has noted each role. */
  marks = new Int32Array(FIRST_SIZE);
  /** The depth of the group that last defined each. */
  levels = new Int32Array(FIRST_SIZE);
  readonly meanings: (Meaning | undefined)[] = [];

  /** Makes room for a name. */
  reach(number: number): void {
    // Filled without gaps, so that the array stays a fast one.
    while (this.meanings.length <= number) this.meanings.push(undefined);
    if (number < this.roles.length) return;
    const { roles, hiddenRoles, marks, levels } = this;
    (this.roles = new Uint8Array(2 * number)).set(roles);
    (this.hiddenRoles = new Uint8Array(2 * number)).set(hiddenRoles);
    (this.marks = new Int32Array(2 * number)).set(marks);
    (this.levels = new Int32Array(2 * number)).set(levels);
  }

  swapRoles(): void {
    const { roles } = this;
    this.roles = this.hiddenRoles;
    this.hiddenRoles = roles;
  }
}
