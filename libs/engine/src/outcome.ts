import { InputError, type Problem } from '@ballast/errors';

/** An InputError loses its class between threads, so its problems travel as data. */
export type Outcome<T> = { readonly value: T } | { readonly problems: readonly Problem[] };

export function outcomeOf<T>(work: () => T): Outcome<T> {
  try {
    return { value: work() };
  } catch (error) {
    if (error instanceof InputError) return { problems: error.problems };
    throw error;
  }
}

/** As `outcomeOf`, for work that is awaited. */
export async function awaitedOutcome<T>(work: () => Promise<T>): Promise<Outcome<T>> {
  try {
    return { value: await work() };
  } catch (error) {
    if (error instanceof InputError) return { problems: error.problems };
    throw error;
  }
}

export function valueOf<T>(outcome: Outcome<T>): T {
  if ('problems' in outcome) throw new InputError(outcome.problems);
  return outcome.value;
}
