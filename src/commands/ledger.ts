/** What a Monte Carlo result carries so that it can be merged with others: the sums of each run behind it. */
import { AccuracyError } from "../core/errors.ts";
import { grouped } from "../core/limits.ts";
import { packed, unpacked } from "../core/packing.ts";
import type { Streams } from "../core/streams.ts";

/** One independent run. */
export interface Stream {
  seed: number;
  /** The options that say how long it was, where they were given. */
  sizes: Record<string, unknown>;
  /** For `merge` alone. */
  sums: string;
  check: string;
}

export interface Ledger extends Streams {
  /** None, if nothing was sampled. */
  streams(): readonly Stream[];
}

/** FNV-1a. It is there to catch accidents, and a seed that was edited. */
export function checkOf({ seed, sums }: Pick<Stream, "seed" | "sums">): string {
  const text = `${seed} ${sums}`;
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, "0");
}

/** For a run that draws its own samples. */
export function freshLedger(seed: number, sizes: Stream["sizes"]): Ledger {
  const drawn: Record<string, unknown> = {};
  return {
    sums: async (key, draw) => [(drawn[key] = await draw())],
    streams() {
      const sums = packed(drawn);
      return Object.keys(drawn).length > 0 ? [{ seed, sizes, sums, check: checkOf({ seed, sums }) }] : [];
    },
  };
}

export function pooledLedger(streams: readonly Stream[]): Ledger {
  const stored = streams.map(({ sums }) => unpacked<Record<string, unknown>>(sums));
  return {
    sums<T>(key: string) {
      // A run leaves out a part that it finds hopeless.
      const parts = stored.filter((sums) => key in sums).map((sums) => sums[key] as T);
      if (parts.length > 0) return Promise.resolve(parts);
      return Promise.reject(new AccuracyError(`none of the runs has samples for the ${key}`));
    },
    streams: () => streams,
  };
}

const MOST_SEEDS_SHOWN = 8;

export function seedsText(streams: readonly Stream[]): string {
  const seeds = streams.map(({ seed }) => seed);
  if (seeds.length === 1) return `The seed is ${seeds[0]}.`;
  const shown = seeds.length > MOST_SEEDS_SHOWN ? [...seeds.slice(0, 2), "...", seeds.at(-1)] : seeds;
  return `This is pooled from ${grouped(seeds.length)} independent runs, with the seeds ${shown.join(", ")}.`;
}
