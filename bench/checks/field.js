/** Integers modulo one prime, and truncated power series of them. The solver uses no prime of this size. */
const PRIME = 2 ** 26 - 5;

export const mod = (x) => x - Math.floor(x / PRIME) * PRIME;
export const times = (a, b) => mod(a * b);

export function raise(base, exponent) {
  if (exponent === 0) return 1;
  const half = raise(times(base, base), Math.floor(exponent / 2));
  return exponent % 2 ? times(half, base) : half;
}

export const inverse = (a) => raise(mod(a), PRIME - 2);

export function fromDigits(text) {
  let value = 0;
  for (let i = 0; i < text.length; i++) value = mod(10 * value + text.charCodeAt(i) - 48);
  return value;
}

export const random = () => 1 + Math.floor(Math.random() * (PRIME - 1));

export const line = (value, slope, length) => Array.from({ length }, (_, j) => [value, slope][j] ?? 0);
export const add = (...all) => all[0].map((_, j) => mod(all.reduce((sum, series) => sum + series[j], 0)));
export const scale = (factor, series) => series.map((c) => times(mod(factor), c));

export function multiply(a, b) {
  return a.map((_, n) => {
    let sum = 0;
    for (let j = 0; j <= n; j++) sum += times(a[j], b[n - j]);
    return mod(sum);
  });
}

export function reciprocal(a) {
  const result = [inverse(a[0])];
  for (let n = 1; n < a.length; n++) {
    result.push(times(mod(-result[0]), mod(result.reduce((sum, c, j) => sum + times(c, a[n - j]), 0))));
  }
  return result;
}

export function power(series, exponent) {
  const base = exponent < 0 ? reciprocal(series) : series;
  let result = line(1, 0, series.length);
  for (let i = 0; i < Math.abs(exponent); i++) result = multiply(result, base);
  return result;
}

/** f(x0 + slope t) for the series x = x0 + slope t, where derivative(j) is the j-th derivative of f at x0. */
export function compose(derivative, x) {
  let weight = 1;
  return x.map((_, j) => {
    if (j > 0) weight = times(times(weight, x[1]), inverse(j));
    return times(weight, derivative(j));
  });
}
