import { UNASKED, type Meaning } from "./meaning.js";

/** What each name means, by its number. The inner loops read `roles`, and so need not look at a meaning's many shapes. */
export class NameTable {
  /** `UNASKED` until the name is first used. */
  roles = new Uint8Array(2048);
  /** The depth of the group that last defined each. */
  levels = new Int32Array(2048);
  readonly meanings: (Meaning | undefined)[] = [];

  /** Makes room for a name. */
  reach(number: number): void {
    // Filled without gaps, so that the array stays a fast one.
    while (this.meanings.length <= number) this.meanings.push(undefined);
    if (number < this.roles.length) return;
    const { roles, levels } = this;
    (this.roles = new Uint8Array(2 * number)).set(roles);
    (this.levels = new Int32Array(2 * number)).set(levels);
  }

  /** Has the engine ask for each meaning again when it is next used. */
  forgetRoles(): void {
    this.roles.fill(UNASKED);
  }
}
