// How a handler keeps a thing for review, when a `before` hook has asked for that.
import type { WriteContext } from '../platform/call';
import { commonErrors } from '../platform/errors';
import { requireFeature, type FeatureSet } from '../platform/feature-set';
import { offerKind } from '../platform/offer';
import { reportableOf, type Witnessed } from './reportable';
import type { Target } from './targets';

/** A handler's context is one. A task, which no hook precedes, has no `hold`. */
export type HoldingContext = Pick<WriteContext, 'tx' | 'features' | 'now' | 'hold'>;

/** Something that is published later, such as a draft. The reason is for moderators alone. */
export interface CarriesHold {
  heldFor?: string;
}

export interface Holding {
  target: Target;
  /** What moderators will read. It is asked only for a thing that is held. */
  witness: () => Witnessed | Promise<Witnessed>;
  /** What `carryHold` gave when the thing was saved. */
  heldFor?: string | undefined;
}

/** What `moderation` offers. It opens the case within the transaction of the write. */
export interface Reviewer {
  open: (
    context: HoldingContext,
    held: { target: Target; witnessed: Witnessed; reason: string },
  ) => Promise<void>;
}

export const reviewers = offerKind<Reviewer>('reviewer of held things');

/** If this gives `true`, the thing has a case, and the handler must store it hidden. */
export async function holdIfAsked(
  context: HoldingContext,
  { target, witness, ...carried }: Holding,
): Promise<boolean> {
  const { heldFor: reason } = carryHold(context, carried);
  if (reason === undefined) return false;
  const kind = reportableOf(context.features, target);
  if (!kind?.setHidden || !kind.isHidden) {
    throw commonErrors.cannotHold(
      `A hook held this call, but "${target.type}" is not reportable with setHidden and isHidden.`,
    );
  }
  await reviewerIn(context.features).open(context, { target, witnessed: await witness(), reason });
  return true;
}

/** To spread into what nobody else sees yet. A hold stays: a later edit may leave the text alone. */
export function carryHold(
  { hold, features }: Pick<HoldingContext, 'hold' | 'features'>,
  earlier: { heldFor?: string | undefined } = {},
): CarriesHold {
  if (hold) {
    reviewerIn(features);
    hold.isTaken = true;
  }
  const heldFor = hold?.reason ?? earlier.heldFor;
  return heldFor === undefined ? {} : { heldFor };
}

function reviewerIn(features: FeatureSet): Reviewer {
  requireFeature(features, 'moderation');
  const [reviewer] = reviewers.in(features);
  if (!reviewer) throw commonErrors.cannotHold('A hook held this call, but nobody reviews.');
  return reviewer;
}
