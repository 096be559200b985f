/**
 * The independent runs whose samples a Monte Carlo result rests on. A method draws through this, and analyses what
 * comes back. So one analysis serves a single run and any number of merged ones.
 */
export interface Streams {
  /**
   * The sums of each run, as plain data. A run of its own calls `draw`. A merge does not, and gives what the results
   * stored under the key. Results outlive the program's version, so neither keys nor sums may change their meaning.
   */
  sums<T>(key: string, draw: () => Promise<T>): Promise<T[]>;
}
