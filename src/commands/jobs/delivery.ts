/** The options that concern where a result goes, and not what it is. */
import * as z from "zod";
import { type Data, picked } from "../../core/data.ts";
import { FORMATS } from "../../report/formats.ts";
import { readOptions } from "../input.ts";
import { described, toggle, word } from "../options.ts";

export const DELIVERY = z.strictObject({
  format: described(
    word.optional(),
    "F",
    `${FORMATS.join(", ")}; by default text, or what the ending of FILE implies`,
  ),
  output: described(word.optional(), "FILE", "write the result to FILE"),
  fragment: described(toggle, undefined, "LaTeX without a preamble"),
  quiet: described(toggle, undefined, "show no progress"),
});

export type Delivery = z.output<typeof DELIVERY>;

/** The options that belong to `schema`, read, and the others as they were given. */
export function parted<Schema extends z.ZodObject>(
  schema: Schema,
  given: Data,
): [z.output<Schema>, Record<string, unknown>] {
  const those = (belong: boolean): Record<string, unknown> =>
    picked(given, (key) => Object.hasOwn(schema.shape, key) === belong);
  return [readOptions(schema, those(true)), those(false)];
}
