// The index of keyword search: one entry for each public text that a feature offers.
import type { Timestamp } from 'firebase-admin/firestore';
import { derive, entry, type Derivation } from '../../derive';
import { searchables } from '../../offers/searchable';
import { digest } from '../../platform/digest';
import type { Offering } from '../../platform/offer';
import { textIndex, type TextEntry } from './collections';
import { markTerms, typeTerm, wordTerms } from './search-terms';

/** Safe as the name of a field, whatever the term. A read compares the terms themselves. */
export function fieldOf(term: string): string {
  return `w${digest(term).slice(0, 10)}`;
}

export function indexedTerms(type: string, texts: string[]): TextEntry['terms'] {
  const terms = [typeTerm(type), ...wordTerms(texts), ...markTerms(texts)];
  return Object.fromEntries(terms.map((term) => [fieldOf(term), true]));
}

/**
 * Firestore joins its one-field indexes for any set of words, but only in the order of ids.
 * So an id starts with a time that runs backwards.
 */
function textKeyOf({ seconds, nanoseconds }: Timestamp, id: string): string {
  return `${10 ** 12 - 1 - seconds}${2 * 10 ** 9 - 1 - nanoseconds}-${id}`;
}

export function indexTexts(features: Offering): Derivation[] {
  return searchables.in(features).map(({ type, collection, isPublic, textOf }) =>
    derive(collection, (fact, ids) => {
      if (!isPublic(fact)) return [];
      const id = String(Object.values(ids)[0]);
      const terms = indexedTerms(type, [textOf(fact)].flat());
      const doc = textIndex.doc({ textKey: textKeyOf(fact.createdAt, id) });
      return [entry(doc, { type, id, authorId: fact.authorId, terms })];
    }),
  );
}
