import { doubleLiteral, element, type Laid, type Language, listLines, namesOf } from "./language.ts";

function* definition(routine: Laid, hasNumPy: boolean): Generator<string> {
  const { name, parameters, parts, outputs, returnsArray } = routine;
  /** Integers become floats, since NumPy's would overflow. */
  const floating = (value: string): string => (hasNumPy ? `1.0 * np.asarray(${value})` : `1.0 * ${value}`);
  yield* ["", "", `def ${name}(${namesOf(routine).join(", ")}):`];
  for (const { name: parameter, length } of parameters) {
    yield `    ${parameter} = ${length === undefined ? floating(parameter) : `[${floating("item")} for item in ${parameter}]`}`;
  }
  for (const { target, source } of parts[0]!.assignments) yield `    ${target} = ${source}`;
  yield* returnsArray ? listLines("return [", outputs, "]", "    ") : [`    return ${outputs[0]}`];
}

/** The modules of the functions that are called, such as np and scipy.special. */
function modulesOf(routines: readonly Laid[]): Set<string> {
  const sources = routines.flatMap(({ parts, outputs }) => [
    ...parts[0]!.assignments.map(({ source }) => source),
    ...outputs,
  ]);
  return new Set(sources.flatMap((source) => source.match(/\b[A-Za-z][\w.]*(?=\.[A-Za-z]\w*)/g) ?? []));
}

export const PYTHON: Language = {
  title: "Python",
  statementsPerPart: Infinity,
  comment: (line) => `# ${line}`,
  element,
  constant: doubleLiteral,
  pi: String(Math.PI),
  sqrt: (a) => `np.sqrt(${a})`,
  pow: (a, b) => `np.power(${a}, ${b})`,
  call: (name, a) =>
    name.startsWith("math.") ? `np.vectorize(${name}, otypes=[float])(${a})[()]` : `${name}(${a})`,
  select: (left, relation, right, yes, no) => `np.where(${left} ${relation} ${right}, ${yes}, ${no})[()]`,
  usage: (routine) =>
    `${routine.name}(${namesOf(routine).join(", ")})${routine.returnsArray ? " returns a list" : ""}. Each number may be a NumPy array.`,
  *file(routines) {
    const modules = modulesOf(routines);
    for (const module of [...modules].sort())
      yield module === "np" ? "import numpy as np" : `import ${module}`;
    for (const routine of routines) yield* definition(routine, modules.has("np"));
  },
};
