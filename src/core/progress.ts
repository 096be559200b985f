/**
 * Told what fraction of a computation's expected time has passed. It throws when the user has cancelled,
 * so a long loop that reports often also stops promptly.
 */
export type Progress = (fraction: number) => void;

export const SILENT: Progress = () => {};

/** The progress of a part of the work that spans `from` to `to` of the whole. */
export function portion(progress: Progress, from: number, to: number): Progress {
  return (fraction) => progress(from + fraction * (to - from));
}
