/** The parser of mathjs alone. The whole package takes over a second to load. */
import type { FactoryFunctionMap, MathNode } from "mathjs";
import { create, parseDependencies } from "mathjs/number";
import { InputError } from "../../core/errors.ts";

const math = create({ parseDependencies } as FactoryFunctionMap);

export function parse(text: string): MathNode {
  try {
    return math.parse(text);
  } catch (error) {
    // It takes some twenty calls for each bracket, and a sign or a root is written with brackets too.
    if (error instanceof RangeError) throw new InputError("the formula is nested too deeply to be read");
    throw error;
  }
}
