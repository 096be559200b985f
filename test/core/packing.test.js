import fc from "fast-check";
import { expect, test } from "vitest";
import { canonical, packed, unpacked } from "../../src/core/packing.ts";

const leaf = fc.oneof(
  fc.double(),
  fc.bigInt(),
  fc.string(),
  fc.constantFrom(undefined, null, true, "list", "bigint"),
  fc.float64Array(),
  fc.int32Array(),
  fc.array(fc.double()),
  fc.array(fc.bigInt()),
);
const { data } = fc.letrec((tie) => ({
  data: fc.oneof(
    { maxDepth: 3 },
    leaf,
    fc.array(tie("data"), { maxLength: 4 }),
    fc.record({ a: tie("data"), b: tie("data") }, { noNullPrototype: true }),
    fc.array(fc.tuple(fc.string(), tie("data")), { maxLength: 3 }).map((pairs) => new Map(pairs)),
  ),
}));

test("plain data comes back as it was, from one line", () => {
  fc.assert(
    fc.property(data, (value) => {
      expect(packed(value)).not.toMatch(/[\n\t]/);
      expect(unpacked(packed(value))).toStrictEqual(value);
    }),
  );
});

test("the form that stored files hold", () => {
  const text =
    '{"a":["doubles","AAAAAAAA8D8AAAAAAAAAwA=="],"b":["bigints",["ff","-10"]],"c":["list",[1,"x"]]}';
  expect(unpacked(text)).toEqual({ a: [1, -2], b: [255n, -16n], c: [1, "x"] });
});

test("canonical JSON does not depend on the order of keys", () => {
  expect(canonical({ b: { y: 1, x: [2, 1] }, a: 0 })).toBe('{"a":0,"b":{"x":[2,1],"y":1}}');
});
