import { collection, expiry, index, type TallyDoc, type Timestamp } from '../../server';

/** It has no trigger, so it may be large, and its expiry undoes nothing. */
export interface SessionDoc {
  userId: string;
  sessionId: string;
  /** Of its first action, in UTC. An index of exact times would cap the rate of new sessions. */
  day: string;
  /** Packed: see actions.ts. */
  actions: Uint8Array;
  /** Random, so that nothing leads from an outcome to a user once the session has gone. */
  outcomeId: string;
  expiresAt: Timestamp;
}

export const sessions = collection('funnelSessions/{sessionKey}').of<SessionDoc>();

/** Firestore takes up to a day to delete one that has expired. */
export function isLive({ expiresAt }: SessionDoc, now: Timestamp): boolean {
  return expiresAt.toMillis() > now.toMillis();
}

/** How far a session got in the named funnels. It stays when the session expires. */
export interface OutcomeDoc {
  day: string;
  /** By the funnel's key, for those that it entered. */
  reached: Record<string, number>;
}

export const outcomes = collection('funnelOutcomes/{outcomeId}').of<OutcomeDoc>();

export interface StepDoc extends TallyDoc {
  day: string;
  /** From 0. */
  step: number;
  updatedAt: Timestamp;
}

export const stepTallies = collection('funnels/{funnelKey}/funnelSteps/{dayAndStep}').of<StepDoc>({
  derived: 'tallies',
});

export const funnelIndexes = [
  index(sessions, 'userId'),
  index(sessions, 'day'),
  expiry(sessions, 'expiresAt'),
  index(stepTallies, 'day'),
];
