import type { Page } from '../../platform/contract';
import { readHandler, writeHandler } from '../../platform/handler';
import { readPage, type PageRequest } from '../../platform/paging';
import type { Reader } from '../../platform/reader';
import { facetValues } from './collections';
import { phraseTaken, vocabularyContract, type FacetValue } from './contract';
import { findMeanings, keyOf, requireFreePhrases } from './phrases';
import { slugWordsIn } from './slug-words';

export const setValues = writeHandler(vocabularyContract.setValues, async ({ tx, now }, input) => {
  const values = await Promise.all(
    input.values.map(async ({ facet, value, label = value, aliases }) => {
      const stored = await tx.get(facetValues.doc({ value }));
      if (stored && stored.facet !== facet) {
        throw phraseTaken(`"${value}" is a value of the facet ${stored.facet}.`, { holder: value });
      }
      const keys = [...new Set([value, ...aliases.map((alias) => keyOf(slugWordsIn(alias)))])];
      return { facet, value, label, aliases, keys, createdAt: stored?.createdAt ?? now };
    }),
  );
  const stored = await findMeanings(
    tx,
    facetValues,
    values.flatMap(({ keys }) => keys),
  );
  requireFreePhrases(
    stored.map(({ id, data: { keys } }) => ({ id, keys })),
    values.map(({ value, keys }) => ({ id: value, keys })),
  );
  for (const one of values) tx.set(facetValues.doc(one), one);
  return { values };
});

export const removeValue = writeHandler(vocabularyContract.removeValue, ({ tx }, ids) => {
  tx.delete(facetValues.doc(ids));
  return {};
});

export function readValues(
  store: Reader,
  { facet, ...page }: PageRequest & { facet?: string | undefined },
): Promise<Page<FacetValue>> {
  return readPage(store, page, {
    rows: facet === undefined ? facetValues.all() : facetValues.all(['facet', '==', facet]),
    load: ({ data }) => data,
    present: (value) => value,
  });
}

export const listValues = readHandler(vocabularyContract.values, ({ store }, request) =>
  readValues(store, request),
);
