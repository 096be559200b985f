import { expect, test } from "vitest";
import { Fourier } from "../../src/numerics/fourier.ts";

test.each([2, 8, 64])("a transform of length %i is the plain sum, and is undone", (length) => {
  const fourier = new Fourier(length);
  const input = Float64Array.from({ length: 2 * length }, (_, i) => Math.sin(i * i + 1));
  const output = fourier.forward(input);
  for (let k = 0; k < length; k++) {
    let [re, im] = [0, 0];
    for (let j = 0; j < length; j++) {
      const [c, s] = [Math.cos(j * fourier.angle(k)), -Math.sin(j * fourier.angle(k))];
      [re, im] = [re + input[2 * j] * c - input[2 * j + 1] * s, im + input[2 * j] * s + input[2 * j + 1] * c];
    }
    expect(Math.hypot(output[2 * k] - re, output[2 * k + 1] - im)).toBeLessThan(1e-12);
  }
  fourier.inverse(output).forEach((x, i) => expect(x).toBeCloseTo(input[i], 13));
});
