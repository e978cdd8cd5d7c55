// The funnels that the settings name. Their counts follow from outcomes, not from sessions, since
// a derived count goes with its fact.
import { derive, digest, labelledTally, timeFrom, writtenWith, type Expected } from '../../server';
import { stepsReached, unpack, type Action, type Funnel } from './actions';
import { outcomes, sessions, stepTallies, type OutcomeDoc, type SessionDoc } from './collections';
import { funnelSettings } from './limits';

/** Not its name: a renamed funnel keeps its counts, and one with other steps doesn't. */
export function keyOf({ steps, page }: Funnel): string {
  return digest([steps, page ?? null]);
}

export function outcomeOf({ day, outcomeId }: SessionDoc, actions: Action[]): Expected<OutcomeDoc> {
  const entered = Object.values(funnelSettings.named)
    .map((funnel) => [keyOf(funnel), stepsReached(actions, funnel)] as const)
    .filter(([, reached]) => reached > 0);
  return {
    doc: outcomes.doc({ outcomeId }),
    data: entered.length > 0 ? { day, reached: Object.fromEntries(entered) } : undefined,
  };
}

export const countSteps = derive(outcomes, ({ day, reached }) =>
  Object.entries(reached).flatMap(([funnelKey, steps]) =>
    Array.from({ length: steps }, (_, step) =>
      labelledTally(stepTallies.doc({ funnelKey, dayAndStep: `${day}-${step}` }), {
        day,
        step,
        updatedAt: timeFrom(day),
      }),
    ),
  ),
);

/** This is also how a repair applies a new funnel to the sessions that exist. */
export const auditOutcomes = writtenWith('outcomes', sessions, (session) =>
  outcomeOf(session, unpack(session.actions)),
);
