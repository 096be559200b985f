import { expect, test } from "vitest";
import { measured } from "../../src/report/measured.ts";

test.each([
  [0.18702926, 0.0000224, "0.187029", "2.2e-5"],
  [-318.07371613, 0.0996, "-318.07", "1.0e-1"],
  [1.23456e-30, 4e-33, "1.2346e-30", "4.0e-33"],
  [1e-9, 0.5, "0", "5.0e-1"],
  [0.1 + 0.2, 0, "0.3", "0"],
])("%d with the error %d", (value, error, ...texts) => {
  expect(measured(value, error).map(({ numeral }) => numeral)).toEqual(texts);
});
