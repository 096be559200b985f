/** Random inputs: formulas from a grammar, and good texts that are damaged a little. */
import fc from "fast-check";

const words = (text) => fc.constantFrom(...text.split(" "));

const NUMBERS = "0 1 2 3 -1 1/2 0.1 7/3 1e-20 1e20 1e400 1e-400 10000 pi e";
const FUNCTIONS = "exp log sqrt abs sign step sin cos tan cosh sech tanh atan asin acosh erf gamma";
const FRAGMENTS = [
  ..."()[]{}|^*/+-=<>?:;,.!'\"\\_@#$%&~` \t\n\0\ufeff\u202e\ud800√²⁻½λ†∞",
  ..."\\frac{ \\left( \\right) \\sqrt[ sin max( ** .. -> 1e 1e999999 99999999999999999999 ^9^9^9 NaN null".split(
    " ",
  ),
  ..."__proto__ constructor toString *a &a !!binary <<: --- function define model when".split(" "),
];

/** Well-formed, in the given symbols. */
export function formulas(symbols) {
  return fc.letrec((tie) => ({
    any: fc.oneof(
      { maxDepth: 4, depthSize: "medium" },
      fc.oneof(words(symbols), words(symbols), words(NUMBERS)),
      fc.tuple(tie("any"), words("+ + - * * /"), tie("any")).map(([a, sign, b]) => `(${a} ${sign} ${b})`),
      fc.tuple(tie("any"), words("2 2 3 4 -1 -2 (1/2) (2/3) 100 x")).map(([a, n]) => `(${a})^${n}`),
      fc.tuple(words(FUNCTIONS), tie("any")).map(([name, a]) => `${name}(${a})`),
      {
        weight: 1,
        arbitrary: fc
          .tuple(words(symbols), words(NUMBERS), tie("any"), tie("any"))
          .map(([x, c, a, b]) => `(${x} < ${c} ? ${a} : ${b})`),
      },
    ),
  })).any;
}

/** Each edit cuts a stretch out, and puts a fragment or another stretch of the text in its place. */
export function damaged(texts) {
  const place = fc.noBias(fc.nat());
  const filling = fc.oneof(fc.constant(""), fc.constantFrom(...FRAGMENTS), fc.tuple(place, fc.nat(40)));
  const edits = fc.array(fc.tuple(place, fc.constantFrom(0, 0, 1, 1, 3, 20), filling), {
    minLength: 1,
    maxLength: 3,
  });
  const edited = (text, [at, cut, filler]) => {
    const [start, from] = [at, filler[0]].map((n) => n % (text.length + 1));
    const put = typeof filler === "string" ? filler : text.slice(from, from + filler[1]);
    return text.slice(0, start) + put + text.slice(start + cut);
  };
  return fc.tuple(texts, edits).map(([text, list]) => list.reduce(edited, text));
}

/** What an option may be given by mistake. */
export const oddValues = fc.oneof(
  words(NUMBERS),
  words("0..0 2..1 -1..1 0..1:0 0..inf 1,1 0,1e9 x x=0 x=1e400 g=1/0 inf"),
  fc.constantFrom("", true, false, null, [], [[]], {}, -0, 1.5, 2 ** 53),
);
