// How a feature tells others about itself, without either importing the other.
import type { CollectionInfo } from './collection';

export interface Offer {
  kind: string;
  /** What clients call it, if they do. An app's own start with `app-`. */
  type?: string;
  /** Whose documents it is about, if any's. */
  collection?: CollectionInfo;
  /** A key for each thing that such a document tells someone, so that a silent call can hold it back. */
  newsOf?: (path: string, fact: object) => string[];
}

export interface Offering {
  readonly offers: readonly Offer[];
}

export interface OfferKind<Item> {
  /** Makes an offer, to be listed under a feature's `offers`. */
  offer: (item: Item) => Offer;
  /** The offers of this kind by the features that are on. */
  in: (features: Offering) => Item[];
}

export function offerKind<Item extends object>(kind: string): OfferKind<Item> {
  return {
    offer: (item) => ({ ...item, kind }),
    in: ({ offers }) => offers.filter((offer) => offer.kind === kind) as Item[],
  };
}
