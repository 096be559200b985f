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

export function duration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** "about 5 s left", or while too little is `done` to tell, "working for 5 s". */
export function timeLeft(seconds: number, done: number, activity: string = "working"): string {
  return done > 0.001
    ? `about ${duration((seconds * (1 - done)) / done)} left`
    : `${activity} for ${duration(seconds)}`;
}
