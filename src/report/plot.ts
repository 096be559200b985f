/** Plots as plain data. svg.ts draws them. */

export interface Axis {
  /** Plain text, in which Unicode may stand: "ε", "|ψ|²". */
  readonly label: string;
  readonly isLogarithmic?: boolean;
  /** Whatever falls outside is cut off. By default all the data show. */
  readonly range?: readonly [number, number];
}

/** A point that is not finite is left out, and breaks a line. */
export interface Point {
  readonly x: number;
  readonly y: number;
  /** Drawn as a bar from y - error to y + error. */
  readonly error?: number;
}

export interface Curve {
  /** Curves of one name share a colour and a line of the legend. One without a name is grey. */
  readonly name?: string;
  readonly style: "line" | "dashed" | "points" | "line and points";
  readonly points: readonly Point[];
}

export interface Plot {
  readonly title: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly curves: readonly Curve[];
}
