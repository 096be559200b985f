import { InputError } from "./errors.ts";

/** What a host can hold, in bytes. */
export interface Memory {
  /** JavaScript objects, which the runtime caps. */
  readonly heap: number;
  readonly machine: number;
  /** What the memory belongs to, if not to the machine. */
  readonly owner?: string;
}

/** The collector needs room to work in, and so does the rest of the machine. */
const USABLE = 0.85;

function gigabytes(bytes: number): string {
  return `${Number((bytes / 2 ** 30).toPrecision(2)).toLocaleString("en")} GB`;
}

/** Refuses `job` if it would not fit. `remedy` says how to make it smaller. */
export function requireMemory(job: string, need: Memory, available: Memory, remedy: string): void {
  if (need.machine > USABLE * available.machine) {
    throw new InputError(
      `${job} needs about ${gigabytes(need.machine)} of memory or more, past the limit of ${gigabytes(USABLE * available.machine)} that ${available.owner ?? "this machine"} can spare: ${remedy}`,
    );
  }
  if (need.heap > USABLE * available.heap) {
    const megabytes = Math.floor((USABLE * available.machine * need.heap) / need.machine / 2 ** 20);
    throw new InputError(
      `${job} needs about ${gigabytes(need.heap)} of heap or more, past the limit of ${gigabytes(USABLE * available.heap)} that Node can spare: ` +
        `${remedy}, or set NODE_OPTIONS=--max-old-space-size=${megabytes}`,
    );
  }
}
