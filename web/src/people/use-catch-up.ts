import { useMutationState, type UseInfiniteQueryResult } from '@tanstack/react-query';
import type { Person, Relation } from 'hearth/client';
import { useEffect } from 'react';

const pauseMs = 700;
const patienceMs = 60_000;

const isRelation = (result: unknown): result is Relation =>
  typeof result === 'object' && result !== null && 'followRequestSent' in result;

/**
 * A list of people gains its newcomer shortly after the call that added them has returned. This
 * loads it again until then. `listed` says whom a relation that I have changed puts on it.
 */
export function useCatchUp(
  { data, dataUpdatedAt, isFetching, refetch }: UseInfiniteQueryResult<Person[]>,
  listed: (relation: Relation) => string | false,
): void {
  const calls = useMutationState({ filters: { status: 'success' } });
  const latest = new Map(
    calls.flatMap(({ data: result, submittedAt }) =>
      isRelation(result) ? [[result.userId, { id: listed(result), submittedAt }] as const] : [],
    ),
  );
  const missing = [...latest.values()].filter(
    ({ id }) => id && data?.every((one) => one.id !== id),
  );
  const until = Math.max(0, ...missing.map(({ submittedAt }) => submittedAt + patienceMs));

  useEffect(() => {
    if (isFetching || Date.now() > until) return undefined;
    const timer = setTimeout(() => void refetch(), pauseMs);
    return () => {
      clearTimeout(timer);
    };
  }, [until, isFetching, refetch, dataUpdatedAt]);
}
