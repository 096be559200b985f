import { Ball } from "./ball.ts";
import { Rational } from "./rational.ts";

/** Gives the Rationals and Balls in data from another thread their methods again, in place. */
export function revive<T>(data: T): T {
  const objects = new Set<unknown>([data]);
  for (const item of objects) {
    if (typeof item !== "object" || item === null || ArrayBuffer.isView(item)) continue;
    const { den, rad } = item as Partial<Rational & Ball>;
    if (typeof den === "bigint") Object.setPrototypeOf(item, Rational.prototype);
    else if (typeof rad === "bigint") Object.setPrototypeOf(item, Ball.prototype);
    else
      for (const part of item instanceof Map ? item.values() : Object.values(item))
        if (typeof part === "object") objects.add(part);
  }
  return data;
}
