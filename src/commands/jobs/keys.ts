/** Keys and switches as people type them. */
import type { Data } from "../../core/data.ts";

/** Case, dashes and underscores make no difference to a key. */
function folded(key: string): string {
  return key.toLowerCase().replace(/[-_\s]/g, "");
}

export function keyAmong(typed: string, known: readonly string[]): string | undefined {
  return known.includes(typed) ? typed : known.find((key) => folded(key) === folded(typed));
}

export function valueAt(data: Data, key: string): unknown {
  return data[keyAmong(key, Object.keys(data)) ?? key];
}

/** What is neither true nor false stays as it is, for the option to complain of. */
export function truthOf(value: unknown): unknown {
  if (typeof value !== "string") return value;
  return /^(true|yes|on|1)$/i.test(value) || (/^(false|no|off|0)$/i.test(value) ? false : value);
}
