import { growthOf, SMALL_EXPONENT } from '../growth';
import { HEIGHTS, STEPS, WIDTHS } from '../ziggurat';
import { assemble } from './assemble';
import { COMBINE, SUBTRACT_GROWTH } from './column-kernels';
import { FILLS } from './random-kernel';
import { ADDRESS, COLUMN } from './text';

export type Fill = 'normals' | 'normalsAndUniform' | 'normalsAndChiSquare';

type Kernels = Record<Fill | 'combine' | 'subtractGrowth', (...args: number[]) => number>;

const KERNELS = `(module
  (import "host" "exp" (func $exp (param f64) (result f64)))
  (import "host" "log" (func $log (param f64) (result f64)))
  (import "host" "memory" (memory 1))
  ${COMBINE} ${SUBTRACT_GROWTH} ${FILLS})`;

const PAGE_BYTES = 65_536;

const addressOf = (column: number): number => ADDRESS.columns + COLUMN.bytes * column;

/** Numbered columns in the kernels' memory. Nothing in it outlasts the function that uses it. */
export class Workspace {
  private readonly memory = new WebAssembly.Memory({ initial: 1 });
  private readonly kernels: Kernels;
  private doubles = new Float64Array(this.memory.buffer);
  private words = new Int32Array(this.memory.buffer);
  private list = 0;
  private from = 0;
  private count = 0;

  constructor() {
    const host = { exp: Math.exp, log: Math.log, memory: this.memory };
    this.kernels = new WebAssembly.Instance(new WebAssembly.Module(assemble(KERNELS)), { host })
      .exports as Kernels;
    this.doubles.set(WIDTHS, ADDRESS.widths / 8);
    this.doubles.set(HEIGHTS, ADDRESS.heights / 8);
    this.doubles.set(STEPS, ADDRESS.steps / 8);
  }

  /** Calls `work` for each stretch of `count` places, with room for `columns` columns. */
  inStretches(count: number, columns: number, work: (from: number, to: number) => void): void {
    this.list = addressOf(columns);
    this.reserve(this.list);
    for (this.from = 0; this.from < count; this.from += COLUMN.places) {
      this.count = Math.min(COLUMN.places, count - this.from);
      work(this.from, this.from + this.count);
    }
  }

  private reserve(bytes: number): void {
    if (bytes <= 8 * this.doubles.length) return;
    this.memory.grow(Math.ceil((bytes - 8 * this.doubles.length) / PAGE_BYTES));
    [this.doubles, this.words] = [new Float64Array(this.memory.buffer), new Int32Array(this.memory.buffer)];
  }

  write(column: number, source: Float64Array): void {
    const { from, count } = this;
    this.doubles.set(
      source.length === count ? source : source.subarray(from, from + count),
      addressOf(column) / 8,
    );
  }

  read(column: number, target: Float64Array): void {
    const start = addressOf(column) / 8;
    target.set(this.doubles.subarray(start, start + this.count), this.from);
  }

  /** `base` + Σ weights[k] · column number columns[k], for k from `first` to before `end`. The columns are 0, 1, … if omitted. */
  combine(
    target: number,
    base: number,
    weights: ArrayLike<number>,
    columns?: ArrayLike<number>,
    first = 0,
    end = weights.length,
  ): void {
    this.reserve(this.list + 16 * (end - first));
    const { doubles, words, list, count } = this;
    let entry = list;
    for (let k = first; k < end; k++, entry += 16) {
      doubles[entry >> 3] = weights[k];
      words[(entry >> 2) + 2] = addressOf(columns ? columns[k] : k);
    }
    if (entry === list) doubles.fill(base, addressOf(target) / 8, addressOf(target) / 8 + count);
    else this.kernels.combine(addressOf(target), base, list, entry, 8 * count);
  }

  /** Takes weight · (exp(a·x + b·y) − 1) from the target. */
  subtractGrowth(target: number, weight: number, a: number, x: number, b: number, y: number): void {
    const { doubles, kernels } = this;
    const bytes = 8 * this.count;
    const [to, first, second] = [addressOf(target), addressOf(x), addressOf(y)];
    for (let place = 0; place < bytes;) {
      place = kernels.subtractGrowth(to, first, second, place, bytes, weight, a, b, SMALL_EXPONENT);
      for (const end = Math.min(place + 16, bytes); place < end; place += 8)
        doubles[(to + place) >> 3] -=
          weight * growthOf(a * doubles[(first + place) >> 3] + b * doubles[(second + place) >> 3]);
    }
  }

  /** Fills the first `normals` columns, at least one, and perhaps the next. `d` and `c` shape a χ². */
  draw(fill: Fill, state: Int32Array, normals: number, d: number, c: number): void {
    this.words.set(state, ADDRESS.state / 4);
    this.kernels[fill](addressOf(0), addressOf(0) + 8 * this.count, normals * COLUMN.bytes, d, c);
    for (let i = 0; i < state.length; i++) state[i] = this.words[ADDRESS.state / 4 + i];
  }
}

/** With fewer places, copying them in and out costs more than the kernels save. */
const FEWEST_PLACES = 32;

let shared: Workspace | null | undefined;

/** This thread's own. Null where the plain loops serve instead, which give the same bits. */
export function workspaceFor(places: number): Workspace | null {
  if (places < FEWEST_PLACES) return null;
  if (shared !== undefined) return shared;
  try {
    return (shared = new Workspace());
  } catch {
    // The processor lacks SIMD, or WebAssembly is turned off or cannot reserve its memory.
    return (shared = null);
  }
}
