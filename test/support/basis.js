/**
 * Levels of -K d²/dx² + V for a polynomial V, in doubles, from the oscillator basis and the inertia of H - E.
 * It shares no code and no method with the solver.
 */
function multiply(a, b) {
  return a.map((row) =>
    b.map((_, j) => row.reduce((sum, value, k) => (value === 0 ? sum : sum + value * b[k][j]), 0)),
  );
}

function hamiltonian(coefficients, kinetic, size, length) {
  const padded = size + coefficients.length;
  const matrix = (entry) =>
    Array.from({ length: padded }, (_, i) => Array.from({ length: padded }, (_, j) => entry(i, j)));
  const ladder = (i, j) => (Math.abs(i - j) === 1 ? Math.sqrt(Math.max(i, j) / 2) : 0);
  const x = matrix((i, j) => length * ladder(i, j));
  const derivative = matrix((i, j) => (Math.sign(j - i) * ladder(i, j)) / length);
  const second = multiply(derivative, derivative);
  let potential = matrix(() => 0);
  for (const c of coefficients.toReversed())
    potential = multiply(x, potential).map((row, i) => row.with(i, row[i] + c));
  return matrix((i, j) => potential[i][j] - kinetic * second[i][j])
    .slice(0, size)
    .map((row) => row.slice(0, size));
}

function levelsBelow(h, band, energy) {
  const a = h.map((row, i) => row.with(i, row[i] - energy));
  for (let k = 0; k < a.length; k++) {
    const end = Math.min(a.length, k + band + 1);
    for (let i = k + 1; i < end; i++)
      for (let j = k + 1; j < end; j++) a[i][j] -= (a[i][k] * a[k][j]) / a[k][k];
  }
  return a.filter((row, k) => row[k] < 0).length;
}

export function basisLevel(coefficients, kinetic, n, { size = 140, length = 0.4 } = {}) {
  const h = hamiltonian(coefficients, kinetic, size, length);
  let [low, high] = [-1000.1, 1000];
  for (let step = 0; step < 50; step++) {
    const middle = (low + high) / 2;
    if (levelsBelow(h, coefficients.length, middle) > n) high = middle;
    else low = middle;
  }
  return low;
}
