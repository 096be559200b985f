/** The eigenvalues of a symmetric tridiagonal matrix, by the QL method with Wilkinson's shift. */

/** Convergence is cubic, and takes two or three steps. */
const MOST_STEPS = 100;

/** Rotates the rows `first` to `last`, from the bottom up. A rotation that vanishes splits the matrix there. */
function shiftedStep(d: Float64Array, e: Float64Array, first: number, last: number): void {
  const gap = (d[first + 1]! - d[first]!) / (2 * e[first]!);
  const shift = d[first]! - e[first]! / (gap + (gap < 0 ? -1 : 1) * Math.hypot(gap, 1));
  let [sine, cosine, moved, lead] = [1, 1, 0, d[last]! - shift];
  for (let i = last - 1; i >= first; i--) {
    const [bulge, beside] = [sine * e[i]!, cosine * e[i]!];
    const length = Math.sqrt(bulge * bulge + lead * lead);
    const below = (d[i + 1]! -= moved);
    if (i + 1 < last) e[i + 1] = length;
    if (length === 0) return;
    sine = bulge / length;
    cosine = lead / length;
    const mixed = (d[i]! - below) * sine + 2 * cosine * beside;
    moved = sine * mixed;
    d[i + 1] = below + moved;
    lead = cosine * mixed - beside;
  }
  d[first]! -= moved;
  e[first] = lead;
}

/**
 * In ascending order, for a matrix whose norm is about 1. `e[i]` joins the rows i and i + 1. Both arrays are
 * used up.
 */
export function tridiagonalValues(d: Float64Array, e: Float64Array): Float64Array {
  // Judged against its neighbours alone, an entry among the small values of a graded matrix may never settle.
  const norm = d.reduce((most, entry, i) => Math.max(most, Math.abs(entry) + Math.abs(e[i]!)), 0);
  const isSplit = (i: number): boolean => Math.abs(e[i]!) <= Number.EPSILON * norm;
  for (let first = 0; first < d.length; first++) {
    for (let steps = 0; ; steps++) {
      let last = first;
      while (last + 1 < d.length && !isSplit(last)) last++;
      if (last + 1 < d.length) e[last] = 0;
      if (last === first) break;
      if (steps > MOST_STEPS) throw new RangeError("the QL method did not converge");
      shiftedStep(d, e, first, last);
    }
  }
  return d.sort();
}
