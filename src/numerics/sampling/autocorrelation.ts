/** The integrated autocorrelation time of Markov chains, with Wolff's automatic window. */

export interface Autocorrelation {
  /** tau = 1/2 + the sum of the correlations, in entries of the series. It is 1/2 if they are independent. */
  readonly time: number;
  /** The last lag in that sum. */
  readonly window: number;
  /** If so, the time is a lower bound, and no error that rests on it is to be trusted. */
  readonly isTooShort: boolean;
}

/** The slowest mode is taken to live this many times as long as a single exponential of the same tau. */
const SLOWEST_MODE = 2;
/** The chains together must last this many times tau, and each of them this many. */
export const LEAST_TIMES = { inAll: 100, inEach: 10 };

function covarianceAt(chains: readonly Float64Array[], lag: number): number {
  let [sum, count] = [0, 0];
  for (const chain of chains)
    for (let i = lag; i < chain.length; i++, count++) sum += chain[i]! * chain[i - lag]!;
  return sum / count;
}

/** Whether one more lag would add more noise to the time than it takes away bias. */
function isWideEnough(time: number, window: number, count: number): boolean {
  if (time <= 0.5) return true;
  const decay = SLOWEST_MODE / Math.log((2 * time + 1) / (2 * time - 1));
  return Math.exp(-window / decay) < decay / Math.sqrt(window * count);
}

/** Of independent chains of one process. Chains that disagree about the mean count as correlated. */
export function autocorrelation(chains: readonly (readonly number[] | Float64Array)[]): Autocorrelation {
  const series = chains.map((chain) => Float64Array.from(chain));
  const count = series.reduce((sum, { length }) => sum + length, 0);
  const shortest = series.reduce((least, { length }) => Math.min(least, length), Infinity);
  const mean = series.reduce((sum, chain) => chain.reduce((a, b) => a + b, sum), 0) / count;
  const deviations = series.map((chain) => chain.map((x) => x - mean));
  const variance = covarianceAt(deviations, 0);
  let [sum, window, isClosed] = [0.5, 0, variance === 0];
  while (!isClosed && window + 1 <= shortest / 2) {
    sum += covarianceAt(deviations, ++window) / variance;
    isClosed = isWideEnough(sum, window, count);
  }
  // Taking out the mean of the sample has lowered each covariance by the variance of that mean.
  const time = Math.max(0.5, sum * (1 + (2 * window) / count));
  const isLong = count >= LEAST_TIMES.inAll * time && shortest >= LEAST_TIMES.inEach * time;
  return { time, window, isTooShort: !(isClosed && isLong) };
}
