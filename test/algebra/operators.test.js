import fc from "fast-check";
import { expect, test } from "vitest";
import { OperatorAlgebra } from "../../src/algebra/operators/algebra.ts";
import { OperatorBook } from "../../src/algebra/operators/book.ts";
import { powerBands } from "../../src/algebra/operators/oscillator.ts";
import { textOfTerms } from "../../src/algebra/print/text.ts";
import { Rulebook } from "../../src/algebra/rules/rulebook.ts";
import { RULES } from "../support/algebra.js";
import { holds } from "../support/numbers.js";

const BOOK = new OperatorBook(RULES);
function bookOf(...lines) {
  const rules = new Rulebook([{ name: "my.rules", text: lines.join("\n") }]);
  return new OperatorBook(rules, rules.operatorStatements);
}

function ordered(text, book = BOOK) {
  const tree = book.read(text);
  const algebra = new OperatorAlgebra(book, [tree]);
  return [...textOfTerms(algebra.terms(algebra.of(tree)))].join("");
}

test.each([
  ["p q", "-i + q*p"],
  ["(q p)^2", "-i*q*p + q^2*p^2"],
  ["[q^3, p^3]", "-6*i + 18*q*p + 9*i*q^2*p^2"],
  ["(a + a†)^2", "1 + adag^2 + 2*adag*a + a^2"],
  [String.raw`\hat{a} \hat a^{\dagger 2}`, "2*adag + adag^2*a"],
  [String.raw`[a_k, a^\dagger_k] + [a1, adag_2] + [q1, p_1] + [q1, p2]`, "1 + i"],
  ["(i e^(i phi) q p)† + i e^(-i phi) p q", "0"],
  ["-q p/i - -p/m", "p/m + i*q*p"],
  ["[x p_y - y p_x, y pz - z py]", "-i*x*p_z + i*z*p_x"],
  ["[σx, σy] + σ1 σ2 + σ x", "sigma*x + 3*i*sigma_3"],
  ["[q, p_x] + [q - x, p + p_x]", "i"],
  ["[J_x^2 + J_y^2 + J_z^2, J_z J_x]", "0"],
  ["sigma_z sigma_y sigma1 + {sigma_1, sigma_2}", "-i"],
  ["(sigma_x_1 sigma_x_2 + sigma_y_1 sigma_y_2 + sigma_z_1 sigma_z_2 + 1)^2", "4"],
  ["(p_x sigma_3 + p_y sigma_1 + x y sigma_2)^2", "x*sigma_3 - y*sigma_1 + p_x^2 + p_y^2 + x^2*y^2"],
])("%s is %s", (text, expected) => {
  expect(ordered(text)).toBe(expected);
});

test("products are associative, and conjugation reverses them", () => {
  const names = [
    "q",
    "x",
    "p",
    "p_x",
    "a",
    "adag",
    "a_2",
    "J_x",
    "J_y",
    "J_z",
    "sigma_1",
    "sigma_2",
    "sigma_3",
  ];
  const word = fc.array(fc.constantFrom(...names), { minLength: 1, maxLength: 4 }).map((w) => w.join(" "));
  holds(
    fc.property(word, word, word, (a, b, c) => {
      expect(ordered(`((${ordered(`${a} ${b}`)}) (${c}))†`)).toBe(
        ordered(`(${ordered(`${b} ${c}`)})† (${a})†`),
      );
    }),
    40,
  );
});

test("the bands of a power are those of a product of matrices", () => {
  const bands = powerBands(9, RULES);
  const n = 12;
  let column = Array.from({ length: 30 }, (_, k) => (k === n ? 1 : 0));
  for (const band of bands) {
    for (let j = 0, root = 1; j < band.length; root *= Math.sqrt(n - j++)) {
      const element = root * band[j].reduceRight((total, c) => total * n + Number(c), 0);
      expect(Math.abs(element - column[n - j])).toBeLessThanOrEqual(1e-13 * element);
    }
    column = column.map(
      (_, k) => Math.sqrt(k) * (column[k - 1] ?? 0) + Math.sqrt(k + 1) * (column[k + 1] ?? 0),
    );
  }
  expect(bands[6][2]).toEqual([15n, -15n, 15n]);
});

test("a user's rules add operators, and replace a commutator", () => {
  const fermion = [
    "operators cdag, c",
    "product c cdag = 1 - cdag c",
    "product c c = 0",
    "product cdag cdag = 0",
  ];
  expect(ordered("{a c†, a† c}", bookOf(...fermion))).toBe("adag*a + cdag*c");
  expect(ordered("[q^2, p]", bookOf("commutator [p, q] = -i hbar"))).toBe("2*hbar*i*q");
});

test.each([
  [["operators u, q"], /line 1: the operator q exists already/],
  [["commutator [u, v] = 1"], /line 1: declare u and v first/],
  [["operators u, v", "commutator u v = 1"], /line 2: expected commutator \[A, B\]/],
  [["operators u, v", "product v u = u +"], /line 2: expected a number/],
  [["alias u = u q"], /refers to itself/],
  [["operators u, v", "product v u = u v", "product u v = v u"], /never settle/],
  [["operators u, v", "product v u = v u u"], /never settle|past the limit/],
])("the rules %j are refused", (lines, message) => {
  expect(() => ordered("v u", bookOf(...lines))).toThrow(message);
});
