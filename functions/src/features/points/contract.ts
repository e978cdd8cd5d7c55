import * as z from 'zod';
import { operation, pageInput, pageOf } from '../../platform/contract';
import { defineError } from '../../platform/errors';
import { day, id, optional, text, time, withDefault } from '../../platform/fields';
import { nameShapes } from '../../platform/schema-notes';
import { selfRelation } from '../graph/contract';
import { groupErrors, inGroup } from '../groups/contract';
import { notModerator } from '../moderation/contract';
import { person, userNotFound } from '../profiles/contract';
import { pointSettings } from './limits';

export const insufficientPoints = defineError(
  'failed-precondition',
  'insufficient-points',
  'The balance is too low.',
);

const balance = z.object({ currency: z.string(), balance: z.int() });

/** `user` is the other side of a transfer, and `questionId` where reputation was earned. */
const line = z.object({
  id: z.string(),
  type: z.enum(['grant', 'transfer', 'vote', 'accepted']),
  amount: z.int(),
  user: person.nullable(),
  questionId: z.string().nullable(),
  note: z.string(),
  createdAt: time,
});

const leaderboardEntry = z.object({ user: person, points: z.int() });

export type Balance = z.output<typeof balance>;
export type LedgerLine = z.output<typeof line>;
export type PointsStanding = z.output<typeof leaderboardEntry>;

nameShapes({ Balance: balance, LedgerLine: line, PointsStanding: leaderboardEntry });

const { maxAmount, noteLength } = pointSettings;
const currency = z
  .string()
  .regex(/^[a-z][a-z\d-]{0,31}$/, 'must be up to 32 of a-z, 0-9 and "-", from a letter');
const payment = z.strictObject({
  userId: id,
  currency: currency.refine(
    (name) => name !== 'reputation',
    'cannot be reputation, which is only earned',
  ),
  note: withDefault(text(noteLength), ''),
});

export const pointsContract = {
  transfer: operation(() => ({
    summary: 'Gives some of my points to someone, and returns what I have left.',
    input: payment.extend({ amount: z.int().min(1).max(maxAmount) }),
    output: balance,
    errors: [userNotFound, selfRelation, insufficientPoints],
  })),
  grant: operation(() => ({
    summary: "Makes new points for a user, or takes some away, and returns that user's balance.",
    input: payment.extend({
      amount: z
        .int()
        .min(-maxAmount)
        .max(maxAmount)
        .refine((amount) => amount !== 0, 'must not be 0'),
    }),
    output: balance,
    errors: [notModerator, userNotFound, insufficientPoints],
  })),
  balance: operation(() => ({
    summary: 'Gets my balance in one currency.',
    input: z.strictObject({ currency }),
    output: balance,
    errors: [],
  })),
  balances: operation(() => ({
    summary: 'Lists my balances apart from reputation, the last changed first.',
    input: z.strictObject(pageInput),
    output: pageOf(balance),
    errors: [],
  })),
  ledger: operation(() => ({
    summary: 'Lists the lines that add up to my balance in one currency.',
    input: z.strictObject({ currency, ...pageInput }),
    output: pageOf(line),
    errors: [],
  })),
  reputation: operation(() => ({
    summary: "Gets a user's reputation.",
    input: z.strictObject({ userId: id }),
    output: leaderboardEntry,
    errors: [userNotFound],
  })),
  leaderboard: operation(() => ({
    summary:
      "Lists a group's members by the reputation earned there: ever, or in the week of a day.",
    input: inGroup.extend({
      period: withDefault(z.enum(['all', 'week']), 'all'),
      day: optional(day),
      ...pageInput,
    }),
    output: pageOf(leaderboardEntry),
    errors: groupErrors,
  })),
};
