/** All eigenvalues of a dense symmetric matrix. Prints the largest, and the time of the solver. */
import { denseEigensystem } from "../../src/numerics/linear/dense.ts";

const n = Number(process.argv[2]);
const matrix = Float64Array.from({ length: n * n }, (_, k) => Math.sin(Math.floor(k / n) * (k % n) + 1));
const start = performance.now();
const largest = denseEigensystem(matrix, n).values.at(-1);
console.log(largest, (performance.now() - start) / 1000, "seconds");
