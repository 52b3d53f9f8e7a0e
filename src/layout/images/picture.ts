export interface Picture {
  /** The number of its object. */
  id: number;
  /** Its natural size, in points. */
  width: number;
  height: number;
  /** The operator that makes it this large, standing on the origin, with y downward. */
  placement(width: number, height: number): string;
}
