/** The one form that every back end runs or exports: a list of operations on the results of earlier ones. */
import { enforce, LIMITS } from "../core/limits.ts";
import type { Rational } from "../numbers/rational.ts";

/** The place of an instruction in its program. */
export type Value = number;

export type Instruction =
  | { readonly op: "input"; readonly index: number; readonly args: readonly [] }
  | { readonly op: "constant"; readonly value: Rational; readonly args: readonly [] }
  | { readonly op: "pi"; readonly args: readonly [] }
  | { readonly op: "neg" | "sqrt"; readonly args: readonly [Value] }
  /** `shift` is a / 2^b. */
  | { readonly op: "add" | "sub" | "mul" | "div" | "pow" | "shift"; readonly args: readonly [Value, Value] }
  | { readonly op: "call"; readonly name: string; readonly args: readonly [Value] }
  /** a relation b ? c : d. */
  | {
      readonly op: "select";
      readonly relation: "<" | "<=";
      readonly args: readonly [Value, Value, Value, Value];
    };

export interface Program {
  /** The names that the inputs had in the tree. Back ends know inputs by position only. */
  readonly inputs: readonly string[];
  readonly instructions: readonly Instruction[];
  readonly outputs: readonly Value[];
}

function detailOf(instruction: Instruction): string {
  switch (instruction.op) {
    case "input":
      return `${instruction.index}`;
    case "constant":
      return instruction.value.toString();
    case "call":
      return instruction.name;
    case "select":
      return instruction.relation;
    default:
      return "";
  }
}

/** Builds a program in which no operation on the same operands is done twice. */
export class ProgramBuilder {
  readonly inputs: readonly string[];
  private readonly places: ReadonlyMap<string, number>;
  private readonly instructions: Instruction[] = [];
  private readonly known = new Map<string, Value>();

  constructor(inputs: readonly string[]) {
    this.inputs = inputs;
    this.places = new Map(inputs.map((name, index) => [name, index]));
  }

  emit(instruction: Instruction): Value {
    const key = `${instruction.op} ${detailOf(instruction)} ${instruction.args.join()}`;
    let value = this.known.get(key);
    if (value === undefined) this.known.set(key, (value = this.instructions.push(instruction) - 1));
    enforce("the number of operations in the generated code", value, LIMITS.operations);
    return value;
  }

  input(name: string): Value {
    const index = this.places.get(name);
    if (index === undefined) throw new RangeError(`${name} is not an input of the program`);
    return this.emit({ op: "input", index, args: [] });
  }

  constant(value: Rational): Value {
    return this.emit({ op: "constant", value, args: [] });
  }

  binary(op: "add" | "sub" | "mul" | "div" | "pow" | "shift", a: Value, b: Value): Value {
    const commutes = op === "add" || op === "mul";
    return this.emit({ op, args: commutes && b < a ? [b, a] : [a, b] });
  }

  /** base^exponent for a whole exponent of 1 or more, by squaring. */
  power(base: Value, exponent: number): Value {
    if (exponent === 1) return base;
    if (exponent % 2 === 1) return this.binary("mul", this.power(base, exponent - 1), base);
    const half = this.power(base, exponent / 2);
    return this.binary("mul", half, half);
  }

  /** The program for these outputs, without the instructions that they do not need. */
  finish(outputs: readonly Value[]): Program {
    const isNeeded = new Uint8Array(this.instructions.length);
    for (const output of outputs) isNeeded[output] = 1;
    for (let value = isNeeded.length - 1; value >= 0; value--) {
      if (isNeeded[value]) for (const arg of this.instructions[value]!.args) isNeeded[arg] = 1;
    }
    const moved = new Int32Array(isNeeded.length);
    const instructions: Instruction[] = [];
    for (const [value, instruction] of this.instructions.entries()) {
      if (!isNeeded[value]) continue;
      const args = instruction.args.map((arg) => moved[arg]!);
      moved[value] = instructions.push({ ...instruction, args } as unknown as Instruction) - 1;
    }
    return { inputs: this.inputs, instructions, outputs: outputs.map((output) => moved[output]!) };
  }
}
