/**
 * From a program to steps of the SIMD machine. What depends on no point is worked out here, once. A value goes
 * to a slot only if it is needed after the accumulator has moved on.
 */
import { performOnDoubles } from "../doubles.ts";
import type { Instruction, Program, Value } from "../program.ts";
import { APPLIED_SLOT, type Application, type SimdCode, StepList, ZERO_SLOT } from "./steps.ts";

class Assembler {
  private readonly steps = new StepList();
  private readonly applications: Application[] = [];
  private readonly constants: (number | undefined)[] = [];
  /** A value is kept times its sign here, which makes negation and subtraction free. */
  private readonly signs: number[] = [];
  private readonly uses: Int32Array;
  private readonly slots = new Map<Value, number>();
  private readonly freeSlots: number[] = [];
  private slotCount = APPLIED_SLOT + 1;
  private held: Value | undefined;
  private readonly streamsRead: number;

  constructor({ instructions, inputs, outputs }: Program, fixed: ArrayLike<number>) {
    this.streamsRead = inputs.length - fixed.length;
    this.uses = new Int32Array(instructions.length);
    for (const { args } of [...instructions, { args: outputs }]) for (const arg of args) this.uses[arg]!++;
    for (const [value, instruction] of instructions.entries()) {
      const known = instruction.args.map((arg) => this.constants[arg]);
      if (instruction.op === "input" && instruction.index >= this.streamsRead) {
        this.constants[value] = fixed[instruction.index - this.streamsRead];
      } else if (instruction.op !== "input" && known.every((arg) => arg !== undefined)) {
        this.constants[value] = performOnDoubles(instruction, known);
      } else {
        this.signs[value] = this.perform(instruction);
        this.held = value;
        for (const arg of instruction.args) this.release(arg);
      }
    }
  }

  /** Outputs are written last, so an output may take the place of an input. */
  finish(outputs: readonly Value[]): SimdCode {
    for (const [i, output] of outputs.entries()) {
      this.bringPlain(output);
      this.steps.add("write", this.streamsRead + i);
      this.release(output);
    }
    const { applications, slotCount: slots } = this;
    return { table: this.steps.finish(), slots, streams: this.streamsRead + outputs.length, applications };
  }

  /** Leaves the result in the accumulator, and gives its sign. */
  private perform(instruction: Instruction): number {
    const [a, b, yes, no] = instruction.args as readonly [Value, Value, Value, Value];
    switch (instruction.op) {
      case "input":
        this.save();
        this.steps.add("read", instruction.index);
        return 1;
      case "neg":
        return -this.bring(a);
      case "add":
      case "sub":
        return this.sum(a, instruction.op === "add" ? 1 : -1, b);
      case "mul":
        return b === this.held || this.constants[a] !== undefined ? this.product(b, a) : this.product(a, b);
      case "div": {
        const slot = this.slotOf(b);
        const sign = this.bring(a) * this.signs[b]!;
        this.steps.add("divide", slot);
        return sign;
      }
      case "sqrt":
        return this.unary("sqrt", a);
      case "call":
        return instruction.name === "exp" ? this.unary("exp", a) : this.apply(instruction.name, a, []);
      case "pow":
        return this.apply("pow", a, [b]);
      case "select":
        return this.apply(instruction.relation, a, [b, yes, no]);
      default:
        throw new RangeError(`"${instruction.op}" is not an operation on points`);
    }
  }

  private sum(a: Value, direction: number, b: Value): number {
    const isSwapped = b === this.held || this.constants[a] !== undefined;
    const [first, second] = isSwapped ? [b, a] : [a, b];
    const constant = this.constants[second];
    const slot = constant === undefined ? this.slotOf(second) : ZERO_SLOT;
    const sign = this.bring(first);
    if (constant === undefined) this.steps.add("accumulate", slot, sign * direction * this.signs[second]!);
    else this.steps.shift(sign * direction * constant);
    return isSwapped ? sign * direction : sign;
  }

  private product(first: Value, second: Value): number {
    const constant = this.constants[second];
    const slot = constant === undefined ? this.slotOf(second) : ZERO_SLOT;
    const sign = this.bring(first);
    if (constant === undefined) this.steps.add("horner", slot);
    else this.steps.multiply(sign * constant);
    return constant === undefined ? sign * this.signs[second]! : 1;
  }

  private unary(kind: "sqrt" | "exp", a: Value): number {
    this.bringPlain(a);
    this.steps.add(kind);
    return 1;
  }

  private apply(name: string, a: Value, others: readonly Value[]): number {
    const slots = others.map((other) => this.plainSlotOf(other));
    this.bringPlain(a);
    this.steps.add("apply", this.applications.push({ name, slots }) - 1);
    return 1;
  }

  /** Puts `value` in the accumulator, which the next step will change, and gives its sign. */
  private bring(value: Value): number {
    const { held } = this;
    if (held !== value || this.uses[value]! > 1) this.save();
    this.held = undefined;
    if (held === value) return this.signs[value]!;
    const constant = this.constants[value];
    this.steps.add("start", constant === undefined ? this.slots.get(value) : ZERO_SLOT);
    if (constant !== undefined) this.steps.shift(constant);
    return constant === undefined ? this.signs[value]! : 1;
  }

  private bringPlain(value: Value): void {
    if (this.bring(value) < 0) this.steps.multiply(-1);
  }

  /** Stores what the accumulator holds, if it is still needed. */
  private save(): void {
    if (this.held !== undefined && this.uses[this.held]! > 0 && !this.slots.has(this.held))
      this.store(this.held);
  }

  private store(value: Value): void {
    if (!this.slots.has(value)) this.slots.set(value, this.freeSlots.pop() ?? this.slotCount++);
    this.steps.add("store", this.slots.get(value));
  }

  private slotOf(value: Value): number {
    if (value === this.held) this.save();
    return this.slots.get(value) ?? this.plainSlotOf(value);
  }

  /** A slot in which `value` stands with a positive sign. */
  private plainSlotOf(value: Value): number {
    if (!this.slots.has(value) || this.signs[value]! < 0) {
      this.bringPlain(value);
      this.store(value);
      this.signs[value] = 1;
    }
    return this.slots.get(value)!;
  }

  private release(value: Value): void {
    if (--this.uses[value]! === 0 && this.slots.has(value)) this.freeSlots.push(this.slots.get(value)!);
  }
}

/** The last inputs of the program have the values `fixed`. The others, and then the outputs, are its streams. */
export function assemble(program: Program, fixed: ArrayLike<number> = []): SimdCode {
  return new Assembler(program, fixed).finish(program.outputs);
}
