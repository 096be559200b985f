/** The back end for integer kernels: a program becomes one straight-line JavaScript function on BigInts. */
import type { Instruction, Program } from "./program.ts";

const OPERATORS = { add: "+", sub: "-", mul: "*", div: "/", shift: ">>" } as const;

function source(instruction: Instruction): string {
  const [a, b] = instruction.args;
  if (instruction.op === "input") return `inputs[${instruction.index}]`;
  if (instruction.op === "constant" && instruction.value.isInteger) return `${instruction.value.num}n`;
  if (instruction.op === "neg") return `-v${a}`;
  if (instruction.op in OPERATORS)
    return `v${a} ${OPERATORS[instruction.op as keyof typeof OPERATORS]} v${b}`;
  throw new RangeError(`"${instruction.op}" is not an operation on integers`);
}

export type IntegerKernel = (inputs: readonly bigint[]) => bigint;

/**
 * Compiles a program with one output. `div` and `shift` each round by less than 1; all else is exact. The
 * source holds only operators, integers and positions, so none of the user's text can reach it.
 */
export function compileIntegerKernel({ instructions, outputs }: Program): IntegerKernel {
  const statements = instructions.map((instruction, value) => `const v${value} = ${source(instruction)};`);
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- generating this function is the point
  return new Function("inputs", `${statements.join("\n")}\nreturn v${outputs[0]};`) as IntegerKernel;
}
