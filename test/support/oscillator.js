/** Operators as dense matrices in the oscillator basis, in doubles. Nothing here is shared with the program. */
import { EigenvalueDecomposition, Matrix } from "ml-matrix";

/** a + sign adag. */
export function ladder(size, sign = 1) {
  return Matrix.zeros(size, size).apply(function (i, j) {
    this.set(i, j, j === i + 1 ? Math.sqrt(j) : i === j + 1 ? sign * Math.sqrt(i) : 0);
  });
}

/** A polynomial of a matrix, from its coefficients by rising power. */
export function polynomialOf(coefficients, x) {
  const unit = Matrix.eye(x.rows);
  return coefficients.reduceRight(
    (total, c) => total.mmul(x).add(Matrix.mul(unit, c)),
    Matrix.zeros(x.rows, x.rows),
  );
}

export function spectrumOf(rows) {
  return new EigenvalueDecomposition(new Matrix(rows), { assumeSymmetric: true });
}

export function polynomialText(coefficients, x = "x") {
  return coefficients.map((c, power) => `(${c}) ${x}^${power}`).join(" + ");
}
