/** A result as JSON, or as plain data for the library. */
import { joiner } from "./pieces.ts";
import { LongText } from "./view.ts";

/** A result in which any string may still be a LongText. */
export type Unwritten<T> = T extends string
  ? T | LongText
  : T extends object
    ? { readonly [K in keyof T]: Unwritten<T[K]> }
    : T;

/** A list whose items are made one by one each time they are needed, because they may be too many to hold. */
export class LongList<T> {
  readonly items: () => Iterable<T>;

  constructor(items: () => Iterable<T>) {
    this.items = items;
  }
}

function isScalar(value: unknown): boolean {
  return typeof value !== "object" || value === null;
}

function* pieces(value: unknown, indent: string): Generator<string> {
  if (value instanceof LongText) {
    yield '"';
    for (const piece of value.pieces()) yield JSON.stringify(piece).slice(1, -1);
    yield '"';
  } else if (value instanceof LongList) {
    let opening = "[";
    for (const item of value.items()) {
      yield `${opening}\n${indent}  `;
      yield* pieces(item, `${indent}  `);
      opening = ",";
    }
    yield opening === "[" ? "[]" : `\n${indent}]`;
  } else if (isScalar(value)) {
    yield JSON.stringify(value);
  } else if (Array.isArray(value) && value.every((item) => typeof item === "number")) {
    yield `[${value.map((item) => JSON.stringify(item)).join(", ")}]`;
  } else {
    const isList = Array.isArray(value);
    const entries = Object.entries(value as object).filter(([, item]) => item !== undefined);
    yield isList ? "[" : "{";
    for (const [i, [key, item]] of entries.entries()) {
      yield `${i > 0 ? "," : ""}\n${indent}  ${isList ? "" : `${JSON.stringify(key)}: `}`;
      yield* pieces(item, `${indent}  `);
    }
    yield `${entries.length > 0 ? `\n${indent}` : ""}${isList ? "]" : "}"}`;
  }
}

export function* writeJson(result: object): Generator<string> {
  yield* pieces(result, "");
  yield "\n";
}

/** The same data that `writeJson` writes. */
export function written<T>(value: object): T {
  const join = joiner();
  const plain = (item: unknown): unknown => {
    if (item instanceof LongText) return join(item.pieces());
    if (item instanceof LongList) return Array.from(item.items(), plain);
    if (isScalar(item)) return item;
    if (Array.isArray(item)) return item.map(plain);
    const entries = Object.entries(item as object).filter(([, part]) => part !== undefined);
    return Object.fromEntries(entries.map(([key, part]) => [key, plain(part)]));
  };
  return plain(value) as T;
}
