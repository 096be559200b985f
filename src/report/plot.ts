/** Plots as plain data. svg.ts draws them. */

export interface Axis {
  /** Plain text, in which Unicode may stand: "ε", "|ψ|²". */
  readonly label: string;
  readonly isLogarithmic?: boolean;
  /** That of the logarithm, whose powers get the ticks; 10 by default. */
  readonly base?: number;
  /** Whether ticks stand at whole numbers only. */
  readonly isWhole?: boolean;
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

/** A function of both axes, drawn in shades under the curves. A value that is not finite is left blank. */
export interface Shading {
  readonly label: string;
  /** The centres of the cells, ascending. Keep to about 10,000 cells. */
  readonly xs: readonly number[];
  readonly ys: readonly number[];
  /** The value at xs[i] and ys[j] is at i * ys.length + j. */
  readonly values: ArrayLike<number>;
}

export interface Plot {
  readonly title: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly curves: readonly Curve[];
  readonly shading?: Shading;
  /** Whether the shading is a map, with one scale for both axes. */
  readonly isToScale?: boolean;
}
