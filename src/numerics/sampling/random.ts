/** Streams of random numbers. A seed has as many streams as there are blocks of work, each found at once. */
import { type Arena, at } from "../../codegen/simd/arena.ts";
import text from "./random.wat?bytes";

interface Kernels {
  readonly words: (state: number, at: number, end: number) => void;
  readonly toUniforms: (at: number, end: number) => void;
  readonly toNormals: (state: number, at: number, end: number) => void;
}

const LAYERS = 256;
/** Where the tail begins, and the area of each layer, under exp(-x^2/2). */
const TAIL = 3.654152885361009;
const AREA = 0.004928673233974658;
const STATE_WORDS = 4;
/** Single numbers are made this many at a time. */
const RESERVE = 64;

const density = (x: number): number => Math.exp((-x * x) / 2);

/** The lowest layer is as wide as if its tail were a rectangle. */
const EDGES = [AREA / density(TAIL), TAIL];
while (EDGES.length < LAYERS)
  EDGES.push(Math.sqrt(-2 * Math.log(AREA / EDGES.at(-1)! + density(EDGES.at(-1)!))));
EDGES.push(0);
const HEIGHTS = EDGES.map(density);

/** One step of SplitMix64, which gives unrelated words for neighbouring numbers. */
function scrambled(x: bigint): bigint {
  let z = BigInt.asUintN(64, x + 0x9e3779b97f4a7c15n);
  z = BigInt.asUintN(64, (z ^ (z >> 30n)) * 0xbf58476d1ce4e5b9n);
  z = BigInt.asUintN(64, (z ^ (z >> 27n)) * 0x94d049bb133111ebn);
  return z ^ (z >> 31n);
}

export class RandomStream {
  /** The doubles that a stream takes in an arena. */
  static readonly ROOM = STATE_WORDS + EDGES.length + RESERVE;
  private readonly kernels: Kernels;
  private readonly state: Float64Array;
  private readonly reserve: Float64Array;
  private left = 0;

  /** It starts as stream 0 of seed 0. */
  constructor(arena: Arena) {
    this.kernels = arena.link<Kernels>(text, { settle: (x: number, layer: number) => this.settle(x, layer) });
    this.state = arena.allocate(STATE_WORDS + EDGES.length);
    this.state.set(EDGES, STATE_WORDS);
    this.reserve = arena.allocate(RESERVE);
    this.start(0, 0);
  }

  /** Goes to the beginning of a stream. No two pairs of whole numbers give the same state. */
  start(seed: number, stream: number): void {
    const first = scrambled(BigInt(seed));
    const second = scrambled(first ^ BigInt(stream));
    const third = scrambled(second) ^ first;
    const words = [scrambled(third), second, third, scrambled(scrambled(third) ^ second)];
    new BigUint64Array(this.state.buffer, at(this.state)).set(words);
    this.left = 0;
  }

  /** Fills an array of the arena with numbers between 0 and 1, both excluded. */
  fillUniform(array: Float64Array): void {
    this.kernels.words(at(this.state), at(array), at(array, array.length));
    this.kernels.toUniforms(at(array), at(array, array.length));
  }

  /** Fills an array of the arena with numbers of mean 0 and variance 1. */
  fillNormal(array: Float64Array): void {
    this.kernels.words(at(this.state), at(array), at(array, array.length));
    this.kernels.toNormals(at(this.state), at(array), at(array, array.length));
  }

  uniform(): number {
    if (this.left === 0) this.fillUniform(this.reserve);
    this.left = (this.left || RESERVE) - 1;
    return this.reserve[this.left]!;
  }

  /** The ziggurat's rare cases: the tail, by Marsaglia's method, and the wedge at the end of each layer. */
  private settle(x: number, layer: number): number {
    while (Math.abs(x) >= EDGES[layer + 1]!) {
      if (layer === 0) {
        const beyond = -Math.log(this.uniform()) / TAIL;
        if (-2 * Math.log(this.uniform()) > beyond * beyond) return Math.sign(x) * (TAIL + beyond);
      } else {
        if (HEIGHTS[layer]! + this.uniform() * (HEIGHTS[layer + 1]! - HEIGHTS[layer]!) < density(x)) return x;
        layer = Math.floor(this.uniform() * LAYERS);
        x = (2 * this.uniform() - 1) * EDGES[layer]!;
      }
    }
    return x;
  }
}
