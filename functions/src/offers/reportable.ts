// What of a feature's can be reported to the moderators.
import type { Timestamp } from 'firebase-admin/firestore';
import { Collection, type Ids } from '../platform/collection';
import type { FeatureSet } from '../platform/feature-set';
import { offerKind, type Offer, type Offering } from '../platform/offer';
import type { Reader } from '../platform/reader';
import { Transaction } from '../platform/transaction';
import type { Attachment } from './attachments';
import { referencesAmong, type Reference } from './media';
import type { Target, TargetKind } from './targets';

/** One person's words. */
export interface Seen {
  text: string;
  /** All else that it shows, by label, such as `{ Place: place, Tag: tags }`. Empty ones are dropped. */
  details?: Record<string, unknown>;
  /** The URLs or paths of attachments and photos. Of an upload, a copy is kept for the moderators. */
  media?: (string | Reference)[];
}

export function seenAmong(attachments: Attachment[] = []): Pick<Seen, 'details' | 'media'> {
  const links = attachments.filter(({ type }) => type === 'link');
  return {
    details: {
      'Alt text': attachments.map(({ alt }) => alt),
      'File name': attachments.map(({ name }) => name),
      Link: links.flatMap(({ url, title, description }) => [url, title, description]),
    },
    media: attachments.flatMap<string | Reference>((one) =>
      one.type === 'link' || one.mediaId ? referencesAmong([one]) : (one.url ?? one.path ?? []),
    ),
  };
}

/** What the reporter sees. It is kept, because its owner may edit or delete it. */
export interface Witnessed extends Seen {
  /**
   * Who wrote it, or `null` if their account is gone. The case is about them, and is erased with
   * their account. So keep only their own words.
   */
  ownerId: string | null;
  /** Someone else's words that it shows. They are erased with that person's account. */
  quoted?: (Seen & { ownerId: string }) | undefined;
}

export interface Hiding {
  /** As for a report. */
  ownerId: string | null;
  isChanged: boolean;
}

interface Reporting<Ids, Data = unknown> extends Pick<TargetKind, 'errors'> {
  /** Throws unless the reporter may see it. */
  witness: (docs: Reader, viewerId: string, ids: Ids) => Promise<Witnessed>;
  /**
   * Everyone who answers for it now, if that can be more than its owner: an event's hosts. Nobody
   * once it is gone. Whoever is named at a report, or later, is kept from its case.
   */
  responsibleIds?: (docs: Reader, ids: Ids) => Promise<string[]>;
  /** Without this it can be reported, but not hidden. */
  setHidden?: (
    tx: Transaction,
    ids: Ids,
    hidden: boolean,
    features: FeatureSet,
    now: Timestamp,
  ) => Promise<Hiding>;
  /** Pure. With this and `setHidden`, it can be held for review. See holding.ts. */
  isHidden?: (data: Data) => boolean;
}

export type Reportable = TargetKind & Reporting<Target>;

export const reportables = offerKind<Reportable>('target of reports');

/** There is none if its feature has been turned off. */
export function reportableOf(features: Offering, target: { type: string }): Reportable | undefined {
  return reportables.in(features).find(({ type }) => type === target.type);
}

export function reportable<Data, Pattern extends string>(
  type: string,
  collection: Collection<Data, Pattern>,
  reporting: Reporting<Ids<Pattern>, NoInfer<Data>>,
): Offer {
  return reportables.offer({ type, collection, ...reporting } as unknown as Reportable);
}
