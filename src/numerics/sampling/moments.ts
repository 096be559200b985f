/** Sums over independent samples of several numbers, which give their means and the covariance of those. */

/** Plain data. Samples should be centred roughly, or their variance is lost in rounding. */
export interface Moments {
  count: number;
  readonly sums: number[];
  /** products[i][j] for j <= i. */
  readonly products: number[][];
  readonly largest: number[];
}

export function noMoments(length: number): Moments {
  return {
    count: 0,
    sums: new Array<number>(length).fill(0),
    products: Array.from({ length }, (_, i) => new Array<number>(i + 1).fill(0)),
    largest: new Array<number>(length).fill(-Infinity),
  };
}

export function addMoments(total: Moments, { count, sums, products, largest }: Moments): void {
  total.count += count;
  for (const [i, row] of products.entries()) {
    total.sums[i]! += sums[i]!;
    total.largest[i] = Math.max(total.largest[i]!, largest[i]!);
    row.forEach((product, j) => (total.products[i]![j]! += product));
  }
}

/** Those of scales[i] x[i] + shifts[i], for positive scales. */
export function transformed(
  { count, sums, products, largest }: Moments,
  scales: readonly number[],
  shifts: readonly number[],
): Moments {
  const scaled = sums.map((sum, i) => scales[i]! * sum);
  return {
    count,
    sums: scaled.map((sum, i) => sum + count * shifts[i]!),
    products: products.map((row, i) =>
      row.map(
        (product, j) =>
          scales[i]! * scales[j]! * product +
          shifts[i]! * scaled[j]! +
          shifts[j]! * (scaled[i]! + count * shifts[i]!),
      ),
    ),
    largest: largest.map((most, i) => scales[i]! * most + shifts[i]!),
  };
}

export function meanOf({ count, sums }: Moments, i: number): number {
  return sums[i]! / count;
}

/** That of the means i and j. */
export function covarianceOf(moments: Moments, i: number, j: number): number {
  const { count, products } = moments;
  return (
    (products[Math.max(i, j)]![Math.min(i, j)]! / count - meanOf(moments, i) * meanOf(moments, j)) /
    (count - 1)
  );
}
