import type { Timestamp } from 'firebase-admin/firestore';
import { automaticIndexes } from '../../platform/automatic-indexes';
import { collection } from '../../platform/collection';
import { index } from '../../platform/indexes';
import type { FacetValue } from './contract';

/** Something that several phrases mean. No other document of its collection has any of the phrases. */
export interface Meaning {
  /** What it is looked up by. See `keyOf`. */
  keys: string[];
  createdAt: Timestamp;
}

export type FacetValueDoc = FacetValue & Meaning;

export const facetValues = collection('facetValues/{value}').of<FacetValueDoc>();

export interface SynonymsDoc extends Meaning {
  phrases: string[];
}

export const synonyms = collection('synonyms/{setId}').of<SynonymsDoc>();

export const vocabularyIndexes = [
  index(facetValues, 'createdAt desc'),
  index(facetValues, 'keys contains'),
  index(facetValues, 'facet', 'createdAt desc'),
  index(synonyms, 'createdAt desc'),
  index(synonyms, 'keys contains'),
  automaticIndexes(facetValues),
  automaticIndexes(synonyms),
];
