import { type Laid, type Language, listLines, namesOf } from "./language.ts";

function* definition(routine: Laid): Generator<string> {
  const { locals, assignments } = routine.parts[0]!;
  yield* [
    "",
    `${routine.name}[${namesOf(routine)
      .map((name) => `${name}_`)
      .join(", ")}] := Module[`,
  ];
  yield* listLines("{", locals, "},", "  ");
  for (const { target, source } of assignments) yield `  ${target} = ${source};`;
  yield* routine.returnsArray ? listLines("{", routine.outputs, "}", "  ") : [`  ${routine.outputs[0]}`];
  yield "];";
}

export const MATHEMATICA: Language = {
  title: "Mathematica",
  statementsPerPart: Infinity,
  comment: (line) => `(* ${line.replace(/\(\*|\*\)/g, (pair) => `${pair[0]} ${pair[1]}`)} *)`,
  element: (array, index) => `${array}[[${index + 1}]]`,
  constant: (value) => (value.isInteger ? value.toString() : `(${value.toString()})`),
  pi: "Pi",
  sqrt: (a) => `Sqrt[${a}]`,
  pow: (a, b) => `Power[${a}, ${b}]`,
  call: (name, a) => `${name}[${a}]`,
  select: (left, relation, right, yes, no) => `Piecewise[{{${yes}, ${left} ${relation} ${right}}}, ${no}]`,
  usage: (routine) =>
    `${routine.name}[${namesOf(routine).join(", ")}], with exact constants. Element j of an array is part j + 1 of a list.`,
  *file(routines) {
    for (const routine of routines) yield* definition(routine);
  },
};
