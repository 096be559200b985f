/** JavaScript modules, on doubles and on decimal.js. */
import {
  call,
  doubleLiteral,
  element,
  type Laid,
  type Language,
  listLines,
  namesOf,
  SHARED,
  ternary,
} from "./language.ts";
import type { Part } from "./statements.ts";

function* body({ locals, assignments }: Part): Generator<string> {
  if (locals.length > 0) yield* listLines("let ", locals, ";", "  ");
  for (const { target, source } of assignments) yield `  ${target} = ${source};`;
}

function* definition(routine: Laid, prologue: readonly string[] = []): Generator<string> {
  const { name, parts, sharedCount, outputs } = routine;
  const calls = parts
    .slice(0, -1)
    .map((_, i) => `${name}_part${i + 1}(${[...namesOf(routine), SHARED].join(", ")})`);
  if (calls.length > 0) yield* ["", `const ${name}_${SHARED} = new Float64Array(${sharedCount});`];
  for (const [i, invocation] of calls.entries())
    yield* ["", `function ${invocation} {`, ...body(parts[i]!), "}"];
  yield* ["", `export function ${name}(${namesOf(routine).join(", ")}) {`, ...prologue];
  if (calls.length > 0)
    yield* [`  const ${SHARED} = ${name}_${SHARED};`, ...calls.map((invocation) => `  ${invocation};`)];
  yield* body(parts.at(-1)!);
  yield* routine.returnsArray ? listLines("return [", outputs, "];", "  ") : [`  return ${outputs[0]};`];
  yield "}";
}

function usage(routine: Laid): string {
  return `${routine.name}(${namesOf(routine).join(", ")}), exported by this ES module${routine.returnsArray ? ", returns an array" : ""}.`;
}

export const JAVASCRIPT: Language = {
  title: "JavaScript",
  // V8 never optimises a function of more than about 4,000 operations.
  statementsPerPart: 200,
  comment: (line) => `// ${line}`,
  element,
  constant: doubleLiteral,
  pi: "Math.PI",
  sqrt: (a) => `Math.sqrt(${a})`,
  pow: (a, b) => `Math.pow(${a}, ${b})`,
  call,
  select: ternary,
  usage,
  *file(routines) {
    for (const routine of routines) yield* definition(routine);
  },
};

const METHODS = { add: "plus", sub: "minus", mul: "times", div: "div" };

export const DECIMAL_JS: Language = {
  ...JAVASCRIPT,
  title: "decimal.js",
  statementsPerPart: Infinity,
  constant: ({ num, den }) => (den === 1n ? `new Decimal("${num}")` : `Decimal.div("${num}", "${den}")`),
  pi: "Decimal.acos(-1)",
  sqrt: (a) => `${a}.sqrt()`,
  pow: (a, b) => `${a}.pow(${b})`,
  select: (left, relation, right, yes, no) =>
    `(${left}.${relation === "<" ? "lt" : "lte"}(${right}) ? ${yes} : ${no})`,
  arithmetic: (op, a, b) => (op === "neg" ? `${a}.neg()` : `${a}.${METHODS[op]}(${b})`),
  usage: (routine) =>
    `${usage(routine)} It takes Decimals, strings or numbers, and works at Decimal.precision.`,
  *file(routines) {
    yield 'import Decimal from "decimal.js";';
    for (const routine of routines) {
      const conversions = routine.parameters.map(({ name, length }) =>
        length === undefined
          ? `  ${name} = new Decimal(${name});`
          : `  ${name} = Array.from(${name}, (item) => new Decimal(item));`,
      );
      yield* definition(routine, conversions);
    }
  },
};
