import type { OperationVariables, TypedDocumentNode } from '@apollo/client';
import { useApolloClient } from '@apollo/client/react';
import { useEffect, useMemo, useState } from 'react';
import { NO_PROBLEMS, problemsOf, type Problem } from './problems';

export interface Operation<Data, Variables extends OperationVariables> {
  readonly query: TypedDocumentNode<Data, Variables>;
  readonly variables: NoInfer<Variables>;
}

export interface Answer<Data> {
  readonly data?: Data;
  readonly problems: readonly Problem[];
  readonly loading: boolean;
  readonly retry: () => void;
}

/** Figures change with every import, so none is cached. One that fails does not hide its neighbours. */
export const FRESH = { fetchPolicy: 'no-cache', errorPolicy: 'all' } as const;

/**
 * The answer for these very variables, never that of earlier ones.
 * When `revision` changes it is asked again, and stays in view meanwhile. It is not asked while `isHeld`.
 */
export function useGraph<Data, Variables extends OperationVariables>(
  { query, variables }: Operation<Data, Variables>,
  { revision, isHeld }: { revision?: unknown; isHeld?: boolean } = {},
): Answer<Data> {
  const client = useApolloClient();
  const key = useMemo(() => JSON.stringify(variables), [variables]);
  const [attempt, setAttempt] = useState(0);
  const [last, setLast] = useState<{
    query: unknown;
    key: string;
    data?: Data;
    problems: readonly Problem[];
  }>();

  useEffect(() => {
    if (isHeld) return undefined;
    let isWanted = true;
    void client.query({ query, variables, ...FRESH }).then(({ data, error }) => {
      if (isWanted) setLast({ query, key, data: data ?? undefined, problems: problemsOf(error) });
    });
    return () => void (isWanted = false);
  }, [client, query, key, attempt, revision, isHeld]);

  const retry = () => {
    setLast(undefined);
    setAttempt(attempt + 1);
  };
  return last?.query === query && last.key === key
    ? { data: last.data, problems: last.problems, loading: false, retry }
    : { problems: NO_PROBLEMS, loading: true, retry };
}
