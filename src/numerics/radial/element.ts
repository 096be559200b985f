/** One spectral element on -1..1: polynomials that are known by their values at the nodes of a Gauss rule. */
import { bandOf } from "../linear/band.ts";
import { bandEigensystem } from "../linear/banded.ts";

export class Element {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
  /** The slope of a polynomial at node i is the sum over j of slopes[i][j] times its value at node j. */
  readonly slopes: readonly Float64Array[];
  private readonly barycentric: Float64Array;

  /**
   * Lobatto's rule has a node at each end. Radau's has one only at 1, and is exact for polynomials times
   * (1 + x)^power. Both come from the matrix of Jacobi's recurrence, with its last row changed.
   */
  constructor(order: number, rule: "lobatto" | "radau", power: number = 0) {
    const jacobi = bandOf(order + 1, 1, (i, j) => {
      const m = 2 * i + power;
      if (i === order && i === j && rule === "radau") return 1 - (2 * i * (i + power)) / (m * (m + 1));
      if (i === order && i > j && rule === "lobatto") return Math.sqrt(i / (m - 1));
      return i === j
        ? power && power ** 2 / (m * (m + 2))
        : (2 * i * (i + power)) / (m * Math.sqrt(m * m - 1));
    });
    const { values: x, vectors } = bandEigensystem(jacobi, order + 1);
    x[order] = 1;
    if (rule === "lobatto") x[0] = -1;
    const b = x.map((at, i) => 1 / x.reduce((all, other, j) => (j === i ? all : all * (at - other)), 1));
    this.nodes = x;
    this.weights = Float64Array.from(
      vectors,
      (vector, i) => (2 / (power + 1)) * vector[0]! ** 2 * (2 / (1 + x[i]!)) ** power,
    );
    this.barycentric = b;
    this.slopes = Array.from(x, (at, i) => {
      const row = x.map((other, j) => (j === i ? 0 : b[j]! / b[i]! / (at - other)));
      row[i] = -row.reduce((total, slope) => total + slope);
      return row;
    });
  }

  interpolate(values: Float64Array, x: number): number {
    let [above, below] = [0, 0];
    for (let i = 0; i < this.nodes.length; i++) {
      const term = this.barycentric[i]! / (x - this.nodes[i]!);
      if (!Number.isFinite(term)) return values[i]!;
      above += term * values[i]!;
      below += term;
    }
    return above / below;
  }
}
