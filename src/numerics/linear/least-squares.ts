/** Small linear fits, by modified Gram-Schmidt. */

export interface Fit {
  readonly coefficients: number[];
  /** The length of what the columns leave unexplained. */
  readonly residual: number;
}

function dot(a: readonly number[], b: readonly number[]): number {
  return a.reduce((sum, entry, i) => sum + entry * b[i]!, 0);
}

/** The combination of `columns` that is nearest to `values`. A column that adds nothing gets the coefficient 0. */
export function leastSquares(columns: readonly (readonly number[])[], values: readonly number[]): Fit {
  const rests = [...columns, values].map((column) => [...column]);
  const shares = columns.map((column, k) => {
    const own = rests[k]!;
    const square = dot(own, own);
    const isNew = square > (100 * Number.EPSILON) ** 2 * dot(column, column);
    return rests.map((other, j) => {
      const share = j > k && isNew ? dot(own, other) / square : 0;
      own.forEach((entry, i) => (other[i]! -= share * entry));
      return share;
    });
  });
  const coefficients = columns.map(() => 0);
  for (let k = columns.length - 1; k >= 0; k--)
    coefficients[k] = shares[k]!.at(-1)! - dot(coefficients, shares[k]!);
  return { coefficients, residual: Math.sqrt(dot(rests.at(-1)!, rests.at(-1)!)) };
}
