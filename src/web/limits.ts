/** Where the page stops, and the command line goes on. The manual states these. */
export const PAGE_LIMITS = {
  /** A tab that runs out of memory is closed without a word, so this stays well below what browsers allow. */
  memoryBytes: 2 ** 31,
  downloadLength: 200_000_000,
  copyLength: 10_000_000,
  /** Past this, a plot is drawn from fewer points. */
  plotPoints: 12_000,
  /** How long a job may take that nobody has asked for, as that of a link. */
  unaskedMs: 2000,
} as const;

/** Each refusal that holds only for the page has these words in it. */
export const BROWSER = "a browser";
