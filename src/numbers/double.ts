/** The special functions that Math lacks, on doubles. Each is good to some tens of units in the last place. */

const ROOT_PI = Math.sqrt(Math.PI);
/** The series of erf serves below this, and the continued fraction of erfc above. */
const ERF_CROSSOVER = 1.5;
/** B_2, B_4, ...: enough for Stirling's series from `STIRLING_FROM` on. */
const BERNOULLI = [1 / 6, -1 / 30, 1 / 42, -1 / 30, 5 / 66, -691 / 2730, 7 / 6, -3617 / 510];
const STIRLING_FROM = 12;
const GAMMA_OVERFLOW = 172;

export function erf(x: number): number {
  if (!(Math.abs(x) < ERF_CROSSOVER)) return Math.sign(x) * (1 - erfc(Math.abs(x)));
  let total = 0;
  for (let n = 1, term = x; total + term !== total; term *= (2 * x * x) / (n += 2)) total += term;
  return (2 / ROOT_PI) * Math.exp(-x * x) * total;
}

export function erfc(x: number): number {
  if (x < ERF_CROSSOVER) return 1 - erf(x);
  let fraction = x;
  for (let n = Math.ceil(8 + 220 / (x * x)); n > 0; n--) fraction = x + n / 2 / fraction;
  return Math.exp(-x * x) / (ROOT_PI * fraction);
}

/** sin(pi x), without the rounding of pi x far from 0. */
function sinPi(x: number): number {
  const nearest = Math.round(x);
  return (nearest % 2 === 0 ? 1 : -1) * Math.sin(Math.PI * (x - nearest));
}

export function gamma(x: number): number {
  if (x > GAMMA_OVERFLOW) return Infinity;
  if (x < -1) return Math.PI / (sinPi(x) * gamma(1 - x));
  let below = 1;
  for (; x < STIRLING_FROM; x++) below *= x;
  const series = BERNOULLI.reduce((sum, b, i) => sum + b / ((2 * i + 2) * (2 * i + 1) * x ** (2 * i + 1)), 0);
  const root = x ** (x / 2 - 0.25);
  return ((Math.SQRT2 * ROOT_PI * Math.exp(series) * root) / Math.exp(x) / below) * root;
}

/** Each step to the right is one term, so far to the left there is no value. */
const LEAST_POLYGAMMA_ARGUMENT = -1e6;

/** The derivative n + 1 of log gamma. */
export function polygamma(n: number, x: number): number {
  if (x < LEAST_POLYGAMMA_ARGUMENT) return NaN;
  let total = 0;
  for (; x < STIRLING_FROM + 2 * n; x++) total += x ** -(n + 1);
  total += (n === 0 ? -Math.log(x) : x ** -n / n) + x ** -(n + 1) / 2;
  let weight = x ** -n;
  for (const [i, b] of BERNOULLI.entries()) {
    weight *= ((n + 2 * i + 1) * (i === 0 ? 1 : n + 2 * i)) / ((2 * i + 2) * (2 * i + 1) * x * x);
    total += b * weight;
  }
  for (let k = 1; k <= n; k++) total *= -k;
  return -total;
}
