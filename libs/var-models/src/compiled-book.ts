import { latticePricer, type LatticeTerms } from '@ballast/pricing';
import { ExposureNetter, type Exposure, type FactorLayout } from '@ballast/sensitivities';
import { foldPart } from './folding';
import {
  convexityUnder,
  subtractConvexities,
  tabulateOption,
  type ConvexityTable,
  type ShockMoments,
} from './option-table';
import { changeInTerms, fillLosses, termsOf, type Terms } from './terms';

/** A netted exposure, and the factors that move it. */
export interface FactorBook {
  readonly exposure: Exposure;
  readonly layout: FactorLayout;
}

/** A book that revalues in full at a cost that, options aside, does not depend on its size. Plain data, fit for a thread. */
export interface CompiledBook {
  /** The largest shock to each factor for which `folded` is proven accurate. */
  readonly shockLimits: Float64Array;
  readonly folded: Terms;
  /** One term per payment date, for scenarios past the limits. */
  readonly exact: Terms;
  readonly options: readonly {
    readonly lattice: LatticeTerms;
    readonly terms: Terms;
    readonly scale: number;
  }[];
  /** In place of `options`, if they are approximated. */
  readonly tables: readonly ConvexityTable[];
}

const linearParts = (exposure: Exposure): Exposure => exposure.filter(({ lattice }) => !lattice);

/** Only for shocks within the limits. It spares the exact terms, which cost as much to make as all the rest. */
function compileWithin({ exposure, layout }: FactorBook, shockLimits: ArrayLike<number>): CompiledBook {
  const folded = termsOf(
    linearParts(exposure).flatMap((part) => foldPart(part, layout, shockLimits)),
    layout,
  );
  return {
    shockLimits: Float64Array.from(shockLimits),
    folded,
    exact: folded,
    options: compileOptions(exposure, layout),
    tables: [],
  };
}

export function compileBook(book: FactorBook, shockLimits: ArrayLike<number>): CompiledBook {
  return { ...compileWithin(book, shockLimits), exact: termsOf(linearParts(book.exposure), book.layout) };
}

/** The book's loss in each of `count` scenarios, from a column of shocks for each factor. */
export function lossesUnder(book: FactorBook, columns: readonly Float64Array[], count: number): Float64Array {
  const losses = new Float64Array(count);
  const limits = columns.map((column) => largestMove(column));
  if (count > 0) batchRevaluer(compileWithin(book, limits))(columns, losses);
  return losses;
}

/** The same with every option approximated, for shocks that have these moments. */
export function compileApproximately(
  { exposure, layout }: FactorBook,
  shockLimits: ArrayLike<number>,
  moments: ShockMoments,
): CompiledBook {
  const netter = new ExposureNetter();
  const tables = exposure.flatMap((part) => {
    const option = part.lattice && tabulateOption(part, part.lattice, layout, moments);
    netter.add([option?.payments ?? part]);
    return option?.table ?? [];
  });
  return { ...compileBook({ exposure: netter.netted(), layout }, shockLimits), tables };
}

/** The largest move of each factor in any of the shocks. */
export function largestMoves(shocks: readonly Float64Array[], { size }: FactorLayout): number[] {
  const largest = new Array<number>(size).fill(0);
  for (const shock of shocks)
    for (let k = 0; k < size; k++) largest[k] = Math.max(largest[k], Math.abs(shock[k]));
  return largest;
}

export function compileOptions(exposure: Exposure, layout: FactorLayout): CompiledBook['options'] {
  return exposure.flatMap((part) =>
    part.lattice
      ? { lattice: part.lattice, terms: termsOf([{ ...part, scale: 1 }], layout), scale: part.scale }
      : [],
  );
}

/** For each option, its P&L as a function of a shock, by repricing on its lattice. */
export function optionRepricers(options: CompiledBook['options']): ((shock: Float64Array) => number)[] {
  return options.map(({ lattice, terms, scale }) => {
    const price = latticePricer(lattice);
    const values = terms.weights.slice();
    const base = price(values);
    return (shock) => {
      changeInTerms(terms, shock, values);
      return scale * (price(values) - base);
    };
  });
}

/** Returns the book's P&L as a function of a shock. */
export function revaluer({
  shockLimits,
  folded,
  exact,
  options,
  tables,
}: CompiledBook): (shock: Float64Array) => number {
  const repricers = optionRepricers(options);
  return (shock) => {
    let terms = folded;
    for (let factor = 0; factor < shock.length; factor++)
      if (Math.abs(shock[factor]) > shockLimits[factor]) terms = exact;
    let total = changeInTerms(terms, shock);
    for (let i = 0; i < repricers.length; i++) total += repricers[i](shock);
    for (const table of tables) total += convexityUnder(table, shock);
    return total;
  };
}

/**
 * Returns a function that fills `losses` from a column of shocks for each factor. It gives the bits of `revaluer`,
 * several times as fast.
 */
export function batchRevaluer(
  book: CompiledBook,
): (shocks: readonly Float64Array[], losses: Float64Array) => void {
  const { shockLimits, folded, options, tables } = book;
  const profitUnder = revaluer(book);
  const shock = new Float64Array(shockLimits.length);
  const revalueAlone = (shocks: readonly Float64Array[], losses: Float64Array, scenario: number) => {
    for (let factor = 0; factor < shock.length; factor++) shock[factor] = shocks[factor][scenario];
    losses[scenario] = 0 - profitUnder(shock);
  };
  return (shocks, losses) => {
    if (options.length > 0 || shock.length === 0) {
      for (let s = 0; s < losses.length; s++) revalueAlone(shocks, losses, s);
      return;
    }
    fillLosses(folded, shocks, losses);
    subtractConvexities(tables, shocks, losses);
    const pastLimits = new Set<number>();
    shocks.forEach((column, factor) => findPast(shockLimits[factor], column, losses.length, pastLimits));
    for (const scenario of pastLimits) revalueAlone(shocks, losses, scenario);
  };
}

function findPast(limit: number, column: Float64Array, count: number, found: Set<number>): void {
  for (let s = 0; s < count; s++) if (Math.abs(column[s]) > limit) found.add(s);
}

/** The largest move in the first `count` places of a column. */
export function largestMove(column: Float64Array, count = column.length): number {
  let largest = 0;
  for (let s = 0; s < count; s++) if (Math.abs(column[s]) > largest) largest = Math.abs(column[s]);
  return largest;
}
