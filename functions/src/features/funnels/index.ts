import { defineFeature, forAdmins, needsNoErasing, owned } from '../../server';
import { unpack } from './actions';
import { funnelIndexes, outcomes, sessions, stepTallies } from './collections';
import { funnelsContract } from './contract';
import { countFunnel } from './count';
import { funnelLimits, funnelSettings } from './limits';
import { auditOutcomes, countSteps } from './named';
import { track } from './track';

const mySessions = owned(sessions, (userId) => sessions.all(['userId', '==', userId]), {
  present: ({ data: { sessionId, actions, expiresAt } }) => ({
    sessionId,
    actions: unpack(actions).map((one) => ({ ...one, at: new Date(one.at).toISOString() })),
    expiresAt,
  }),
  async erase(tx, doc) {
    const session = await tx.peek(doc);
    if (session) tx.delete(outcomes.doc(session));
    tx.delete(doc);
  },
});

// Without a named funnel, there is no trigger to deploy.
const hasNamed = Object.keys(funnelSettings.named).length > 0;

export default defineFeature(funnelsContract, {
  name: 'funnels',
  summary: "A log of each session's actions, and how many sessions took some steps in order.",
  handlers: { track, count: forAdmins(countFunnel) },
  collections: [sessions, outcomes, stepTallies],
  derivations: hasNamed ? [countSteps] : [],
  inspections: hasNamed ? [auditOutcomes] : [],
  personalData: [
    mySessions,
    needsNoErasing(outcomes, 'It names nobody, and is erased with its session while that exists.'),
  ],
  indexes: funnelIndexes,
  limits: { funnelLimits },
});
