// What of a feature's a post can be about.
import type { NamedError } from '../platform/errors';
import { offerKind, type Offer } from '../platform/offer';
import type { Documents } from '../platform/reader';

interface ReferenceAccess {
  /** The answer for one that is missing, or hidden from the caller. */
  notFound: NamedError;
  /** Runs for all the references on a page of posts at once, so its gets are batched. */
  isVisible: (docs: Documents, viewerId: string, id: string) => Promise<boolean>;
  /** Whether it has shut this user out, as by a block or a ban. Their posts are then not on its page. */
  shutsOut?: (docs: Documents, userId: string, id: string) => Promise<boolean>;
  /** The group that it is or belongs to. That group's posts about it are listed with the public ones. */
  groupOf?: (docs: Documents, id: string) => Promise<string | null | undefined>;
}

export interface Referable extends ReferenceAccess {
  type: string;
  errors: NamedError[];
}

export const referables = offerKind<Referable>('type of reference');

export function referable(type: string, access: ReferenceAccess): Offer {
  return referables.offer({ ...access, type, errors: [access.notFound] });
}
