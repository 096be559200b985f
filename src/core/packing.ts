/** Plain data as one line of JSON, with nothing lost: not a BigInt, a NaN or a typed array. */

/** A list that begins with one of these is a value of that kind. Every list of the data's own begins with "list". */
type Tag = "list" | "map" | "undefined" | "bigint" | "bigints" | "number" | "doubles" | keyof typeof ARRAYS;
type Tagged = readonly [Tag, unknown?];

const ARRAYS = { Float64Array, Int32Array, Uint32Array, Int16Array, Uint16Array, Int8Array, Uint8Array };

/** Little-endian and in base 64, which takes half the room of decimals. */
function doublesText(values: ArrayLike<number>): string {
  const view = new DataView(new ArrayBuffer(8 * values.length));
  for (let i = 0; i < values.length; i++) view.setFloat64(8 * i, values[i]!, true);
  return btoa(Array.from(new Uint8Array(view.buffer), (byte) => String.fromCharCode(byte)).join(""));
}

function doublesOf(text: string): number[] {
  const view = new DataView(Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0)).buffer);
  return Array.from({ length: view.byteLength / 8 }, (_, i) => view.getFloat64(8 * i, true));
}

function bigintOf(hex: string): bigint {
  return hex.startsWith("-") ? -BigInt(`0x${hex.slice(1)}`) : BigInt(`0x${hex}`);
}

function taggedList(list: readonly unknown[]): Tagged {
  if (list.every((item) => typeof item === "number")) return ["doubles", doublesText(list)];
  if (list.every((item) => typeof item === "bigint"))
    return ["bigints", list.map((item) => item.toString(16))];
  return ["list", Array.from(list, tagged)];
}

function tagged(value: unknown): unknown {
  if (value === undefined) return ["undefined"];
  if (typeof value === "bigint") return ["bigint", value.toString(16)];
  if (typeof value === "number")
    return Number.isFinite(value) && !Object.is(value, -0) ? value : ["number", doublesText([value])];
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return taggedList(value);
  if (value instanceof Map) return ["map", tagged([...value])];
  if (value instanceof Float64Array) return ["Float64Array", doublesText(value)];
  if (ArrayBuffer.isView(value)) return [value.constructor.name, Array.from(value as Int32Array)];
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, tagged(item)]));
}

function untagged(data: unknown): unknown {
  if (typeof data !== "object" || data === null) return data;
  if (!Array.isArray(data))
    return Object.fromEntries(Object.entries(data).map(([key, item]) => [key, untagged(item)]));
  const [tag, body] = data as unknown as Tagged;
  switch (tag) {
    case "undefined":
      return undefined;
    case "list":
      return (body as unknown[]).map(untagged);
    case "map":
      return new Map(untagged(body) as [unknown, unknown][]);
    case "bigint":
      return bigintOf(body as string);
    case "bigints":
      return (body as string[]).map(bigintOf);
    case "number":
      return doublesOf(body as string)[0];
    case "doubles":
      return doublesOf(body as string);
    default:
      return new ARRAYS[tag](tag === "Float64Array" ? doublesOf(body as string) : (body as number[]));
  }
}

/** Objects lose their classes, as they do between threads. Stored files hold this text, so its form must last. */
export function packed(value: unknown): string {
  return JSON.stringify(tagged(value));
}

export function unpacked<T>(text: string): T {
  return untagged(JSON.parse(text)) as T;
}

/** JSON in which the order of keys makes no difference. */
export function canonical(value: unknown): string {
  return JSON.stringify(value, (_, item: unknown) =>
    typeof item === "object" && item !== null && !Array.isArray(item)
      ? Object.fromEntries(Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1)))
      : item,
  );
}
