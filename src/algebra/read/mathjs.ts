/** The parser of mathjs alone. The whole package takes over a second to load. */
import type { FactoryFunctionMap, MathNode } from "mathjs";
import { create, parseDependencies } from "mathjs/number";

const math = create({ parseDependencies } as FactoryFunctionMap);

export function parse(text: string): MathNode {
  return math.parse(text);
}
