/** When two inputs are the same job. */
import { type Data, picked } from "../../core/data.ts";
import { canonical } from "../../core/packing.ts";
import { abridged } from "../../core/spelling.ts";
import { keyOf } from "../options.ts";

/** An input without what makes no difference to the numbers. */
export function essenceOf(input: Data): Data {
  return picked(input, (key) => key !== "threads");
}

/** The first thing in which they differ, in words. */
export function differences(a: Data, b: Data): string | undefined {
  const key = Object.keys({ ...a, ...b }).find((name) => canonical(a[name]) !== canonical(b[name]));
  const shown = (value: unknown): string => (value === undefined ? "none" : abridged(JSON.stringify(value)));
  return key && `${keyOf(key)}: ${shown(a[key])} against ${shown(b[key])}`;
}
