import { call, doubleLiteral, type Laid, type Language, namesOf, SHARED, wrap } from "./language.ts";
import type { Part } from "./statements.ts";

/** A statement on lines that stay well within the 132 columns of free form. */
function statement(text: string, indent: string = "  "): string[] {
  return wrap(text).map(
    (line, i, { length }) => `${indent}${i > 0 ? "    " : ""}${line}${i < length - 1 ? " &" : ""}`,
  );
}

/** The standard allows a statement 255 continuation lines, so a long declaration is split. */
const NAMES_PER_DECLARATION = 100;

function* declare(names: readonly string[], attributes: string = ""): Generator<string> {
  for (let i = 0; i < names.length; i += NAMES_PER_DECLARATION) {
    yield* statement(
      `double precision${attributes} :: ${names.slice(i, i + NAMES_PER_DECLARATION).join(", ")}`,
    );
  }
}

function shaped(name: string, length: number | undefined): string {
  return length === undefined ? name : `${name}(0:${length - 1})`;
}

function* opening(heading: string, routine: Laid, { locals }: Part): Generator<string> {
  yield* ["", ...statement(heading, ""), "  implicit none"];
  yield* declare(
    routine.parameters.map(({ name, length }) => shaped(name, length)),
    ", intent(in)",
  );
  yield* declare(locals);
}

function assigned({ assignments }: Part): string[] {
  return assignments.flatMap(({ target, source }) => statement(`${target} = ${source}`));
}

function headingOf(routine: Laid): string {
  const { name, returnsArray } = routine;
  const names = [...namesOf(routine), ...(returnsArray ? ["result"] : [])].join(", ");
  return `${returnsArray ? "subroutine" : "double precision function"} ${name}(${names})`;
}

function* definition(routine: Laid): Generator<string> {
  const { name, parts, outputs, returnsArray } = routine;
  const shared = shaped(SHARED, routine.sharedCount);
  const calls = parts
    .slice(0, -1)
    .map((_, i) => `${name}_part${i + 1}(${[...namesOf(routine), SHARED].join(", ")})`);
  for (const [i, invocation] of calls.entries()) {
    yield* opening(`subroutine ${invocation}`, routine, parts[i]!);
    yield* [...declare([shared], ", intent(inout)"), ...assigned(parts[i]!), "end subroutine"];
  }
  yield* opening(headingOf(routine), routine, parts.at(-1)!);
  if (returnsArray) yield* declare([shaped("result", outputs.length)], ", intent(out)");
  if (calls.length > 0) yield* declare([shared]);
  yield* [...calls.flatMap((invocation) => statement(`call ${invocation}`)), ...assigned(parts.at(-1)!)];
  yield* outputs.flatMap((output, i) => statement(`${returnsArray ? `result(${i})` : name} = ${output}`));
  yield returnsArray ? "end subroutine" : "end function";
}

export const FORTRAN: Language = {
  title: "Fortran",
  statementsPerPart: 200,
  comment: (line) => `! ${line}`,
  element: (array, index) => `${array}(${index})`,
  constant: (value) => doubleLiteral(value).replace(/e|$/, (exponent) => (exponent ? "d" : "d0")),
  pi: `${Math.PI}d0`,
  sqrt: (a) => `sqrt(${a})`,
  pow: (a, b) => `(${a} ** ${b})`,
  call,
  select: (left, relation, right, yes, no) => `merge(${yes}, ${no}, ${left} ${relation} ${right})`,
  usage: (routine) => `${headingOf(routine)}: an external procedure, with all arguments in double precision.`,
  *file(routines) {
    for (const routine of routines) yield* definition(routine);
  },
};
