export type ProblemCode =
  | 'INVALID_VALUE'
  | 'INVALID_TERMS'
  | 'INVALID_FILE'
  | 'AMBIGUOUS_FILE'
  | 'UNSUPPORTED_ROW'
  | 'MATURED'
  | 'NO_SOLUTION'
  | 'MISSING_MARKET_DATA'
  | 'TOO_LITTLE_DATA'
  | 'TOO_LARGE'
  | 'NOT_FOUND'
  | 'CONFLICT'
  | 'INTERNAL';

/** One thing that the user must fix. The message gives the cause and the fix. */
export interface Problem {
  readonly code: ProblemCode;
  readonly message: string;
  /** Path to the input at fault. */
  readonly field?: readonly string[];
  /** Line of the file at fault, from 1. */
  readonly line?: number;
  /** Heading of the column at fault. */
  readonly column?: string;
}

/** Input that the user must fix. Any other error is our fault, and its text is not shown to clients. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(readonly problems: readonly Problem[]) {
    super(problems.map((problem) => problem.message).join('\n'));
  }

  /** The same problems, with their fields nested under `path`. */
  under(...path: string[]): InputError {
    return new InputError(
      this.problems.map((problem) => ({ ...problem, field: [...path, ...(problem.field ?? [])] })),
    );
  }
}

export function refuse(code: ProblemCode, message: string, ...field: string[]): never {
  throw new InputError([field.length > 0 ? { code, message, field } : { code, message }]);
}

/** Runs `work`, and nests the fields of any InputError it throws under `field`. */
export function atField<T>(field: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    return blame(field)(error);
  }
}

/** For a promise's `catch`: nests the fields of an InputError under `path`, and throws it on. */
export function blame(...path: string[]): (error: unknown) => never {
  return (error) => {
    throw error instanceof InputError ? error.under(...path) : error;
  };
}

/** Throws the error on. If it is an InputError, each of its problems is changed first. */
export function rethrowWith(error: unknown, change: (problem: Problem) => Problem): never {
  throw error instanceof InputError ? new InputError(error.problems.map(change)) : error;
}
