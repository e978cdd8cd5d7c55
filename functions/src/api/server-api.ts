// Any operation, called by the app's own code.
import * as z from 'zod';
import { featureNames } from '../features/names.generated';
import { invalidField } from '../platform/errors';
import { chosenTime, id, optional } from '../platform/fields';
import type { ServerRoute } from '../platform/hooks';
import { isId } from '../platform/ids';
import { findFlaw } from '../platform/json';
import { hookLimits, inputDepth } from '../platform/limits';
import { parseInput } from '../platform/parse-input';
import { appUserId } from '../platform/server-call';
import { timeFrom } from '../platform/time';
import { asSent } from './as-sent';
import type { LikeKind } from './contract';
import { callerOf, type Caller } from './methods';

export interface CallOptions {
  /** For what the call creates, instead of a new one. Letters, digits, "-" and "_". */
  id?: string | undefined;
  /** When it happened, instead of now. */
  at?: string | Date | undefined;
  /** Nobody is notified or pushed to. */
  silent?: boolean | undefined;
}

export interface ServerApi<Features = unknown, Kind extends string = LikeKind> {
  /** Acts as this user, with all the checks of their own calls but the rate limits. */
  as: (userId: string, options?: CallOptions) => Caller<Features, Kind>;
  /** Acts as the app, which may do what moderators and admins may. */
  asApp: (options?: CallOptions) => Caller<Features, Kind>;
}

const callOptions = z.strictObject({
  // Ids become parts of keys and URLs, where the generated ones need no escaping.
  id: optional(
    z
      .string()
      .refine(
        (one) => /^[\w-]+$/.test(one) && isId(one),
        'must be up to 128 letters, digits, "-" and "_"',
      ),
  ),
  at: optional(chosenTime),
  silent: optional(z.boolean()),
});

/** The clocks of two machines may differ by this much. */
const clockSlackMs = 60_000;

/** `depth` is the number of hooks that have led here. */
export function serverApi<Features, Kind extends string>(
  route: ServerRoute,
  { depth = 0, nowMs = Date.now }: { depth?: number; nowMs?: () => number } = {},
): ServerApi<Features, Kind> {
  const as = (userId: string, options: CallOptions = {}): Caller<Features, Kind> =>
    callerOf(featureNames, async (op, input) => {
      if (depth > hookLimits.depth) throw new Error(`Hooks keep calling each other, lately ${op}.`);
      const { at, ...server } = parseInput(callOptions, checkedInput(options));
      if (at !== undefined && Date.parse(at) > nowMs() + clockSlackMs) {
        throw invalidField(['at'], 'must not be in the future');
      }
      return route({
        userId: parseInput(id, userId, ['userId']),
        data: { ...checkedInput(input), op },
        server: { ...server, at: at === undefined ? undefined : timeFrom(at), depth },
      });
    });
  return { as, asApp: (options) => as(appUserId, options) };
}

/** Refuses what a callable would. */
export function checkedInput(input: object): object {
  const sent = asSent(input, invalidField) as object;
  const flaw = findFlaw(sent, { maxDepth: inputDepth });
  if (flaw) throw invalidField(flaw.path, flaw.problem);
  return sent;
}
