/** The fast Fourier transform, by fft.js. */
import FFT from "fft.js";

/** Transforms of one length, a power of two from 2 on. An array holds the parts of each entry side by side. */
export class Fourier {
  readonly length: number;
  private readonly fft: FFT;

  constructor(length: number) {
    this.length = length;
    this.fft = new FFT(length);
  }

  /** Entry k is the sum of input[j] exp(-2 pi i j k/length). `output` must not be `input`. */
  forward(input: Float64Array, output: Float64Array = new Float64Array(2 * this.length)): Float64Array {
    this.fft.transform(output, input);
    return output;
  }

  /** Undoes `forward`, with the factor 1/length. */
  inverse(input: Float64Array, output: Float64Array = new Float64Array(2 * this.length)): Float64Array {
    this.fft.inverseTransform(output, input);
    return output;
  }

  /** The angle by which the wave of entry k advances from one sample to the next, between -pi and pi. */
  angle(k: number): number {
    return (2 * Math.PI * (2 * k < this.length ? k : k - this.length)) / this.length;
  }
}
