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

function declarations({ parameters }: Laid): string[] {
  return parameters.map(({ name, length }) =>
    length === undefined ? `double ${name}` : `const double ${name}[${length}]`,
  );
}

function signature(routine: Laid): string {
  const { name, outputs, returnsArray } = routine;
  const all = [...declarations(routine), ...(returnsArray ? [`double result[${outputs.length}]`] : [])];
  return `${returnsArray ? "void" : "double"} ${name}(${all.join(", ") || "void"})`;
}

function* body(
  routine: Laid,
  { locals, assignments }: Part,
  calls: readonly string[] = [],
): Generator<string> {
  if (locals.length > 0) yield* listLines("double ", locals, ";", "    ");
  if (routine.parameters.length > 0)
    yield* listLines(
      "",
      namesOf(routine).map((name) => `(void)${name}`),
      ";",
      "    ",
    );
  yield* calls;
  for (const { target, source } of assignments) yield `    ${target} = ${source};`;
}

function* definition(routine: Laid): Generator<string> {
  const { name, parts, sharedCount, outputs } = routine;
  const calls: string[] = [];
  for (const [i, part] of parts.slice(0, -1).entries()) {
    yield* [
      "",
      `static NOT_INLINED void ${name}_part${i + 1}(${[...declarations(routine), `double *${SHARED}`].join(", ")})`,
      "{",
    ];
    yield* [...body(routine, part), "}"];
    calls.push(`    ${name}_part${i + 1}(${[...namesOf(routine), SHARED].join(", ")});`);
  }
  yield* ["", signature(routine), "{"];
  if (sharedCount > 0) yield `    double ${SHARED}[${sharedCount}];`;
  yield* body(routine, parts.at(-1)!, calls);
  yield* routine.returnsArray
    ? outputs.map((output, i) => `    result[${i}] = ${output};`)
    : [`    return ${outputs[0]};`];
  yield "}";
}

/** Inlined into one long function, the parts would take far longer to compile. */
const NOT_INLINED = [
  "",
  "#ifdef __GNUC__",
  "#define NOT_INLINED __attribute__((noinline))",
  "#else",
  "#define NOT_INLINED",
  "#endif",
];

export const C: Language = {
  title: "C",
  statementsPerPart: 200,
  comment: (line) => `// ${line}`,
  element,
  constant: doubleLiteral,
  pi: String(Math.PI),
  sqrt: (a) => `sqrt(${a})`,
  pow: (a, b) => `pow(${a}, ${b})`,
  call,
  select: ternary,
  usage: (routine) => `${signature(routine)};`,
  *file(routines) {
    yield "#include <math.h>";
    if (routines.some(({ parts }) => parts.length > 1)) yield* NOT_INLINED;
    for (const routine of routines) yield* definition(routine);
  },
};
