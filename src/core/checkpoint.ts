/** The finished parts of one job's work, which outlast its process. A key names the same part in every run of the job. */
export interface Checkpoint {
  /** What an earlier run kept. */
  recall<T>(key: string): T | undefined;
  /** `value` is plain data, as between threads. */
  keep(key: string, value: unknown): void;
}
