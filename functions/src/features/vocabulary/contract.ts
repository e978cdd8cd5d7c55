import * as z from 'zod';
import { operation, pageInput, pageOf } from '../../platform/contract';
import { defineError, notAdmin } from '../../platform/errors';
import {
  arrayOf,
  id,
  label,
  mapOf,
  optional,
  storedLabel,
  withDefault,
} from '../../platform/fields';
import { byteLength } from '../../platform/json';
import { nameShapes } from '../../platform/schema-notes';
import { foldAsReleased } from '../../text/fold';
import { searchWordsIn } from '../../text/search-words';
import { wordsIn } from '../../text/words';
import { vocabularyLimits as limits } from './limits';
import { slugWordsIn } from './slug-words';

export const phraseTaken = defineError(
  'already-exists',
  'phrase-taken',
  'That phrase has another meaning already.',
);
export const unknownFacetValue = defineError(
  'failed-precondition',
  'unknown-facet-value',
  'The vocabulary has no such value for that facet.',
);

function phrase(split: (text: string) => string[], maxWords: number): z.ZodString {
  return label(limits.phraseLength).refine((typed) => {
    const words = split(typed);
    return (
      words.length >= 1 &&
      words.length <= maxWords &&
      byteLength(words.join()) <= limits.phraseBytes
    );
  }, `must have from 1 to ${maxWords} words, and at most ${limits.phraseBytes} bytes`);
}

const termsIn = (typed: string): string[] => Array.from(searchWordsIn(typed), ({ word }) => word);

/** Emoji count only where they stand alone, so that they push no phrase over the limit. */
function synonymWordsIn(typed: string): string[] {
  const words = wordsIn(typed, foldAsReleased);
  return words.length > 0 ? words : termsIn(typed);
}

export const facetName = z
  .string()
  .regex(/^[a-z][a-z\d-]{0,31}$/, 'must be up to 32 of a-z, 0-9 and "-", starting with a letter');
const valuePhrase = phrase(slugWordsIn, limits.wordsPerValue);

/** As it stands in a slug: "New York" becomes `new-york`. */
const valueName = valuePhrase
  .transform((typed) => slugWordsIn(typed).join('-'))
  .pipe(z.string().max(limits.phraseLength));

/** One value for each facet, such as `{ city: 'new-york' }`. */
export const facets = mapOf(z.record(facetName, valueName), limits.facets, 'facets');

/** It may remove all that there are, and set as many. */
export const facetsPatch = mapOf(
  z.record(facetName, valueName.nullable()),
  2 * limits.facets,
  'facets',
);

const facetValue = z.object({
  facet: z.string(),
  value: z.string(),
  label: storedLabel,
  aliases: z.array(z.string()),
});

const synonymSet = z.object({ id: z.string(), phrases: z.array(z.string()) });

export type Facets = z.output<typeof facets>;
export type FacetValue = z.output<typeof facetValue>;
export type SynonymSet = z.output<typeof synonymSet>;

nameShapes({ FacetValue: facetValue, SynonymSet: synonymSet });

const newValue = z.strictObject({
  facet: facetName,
  // Or else "C++" and "C#" would be one value.
  value: z
    .string()
    .refine(
      (typed) => /^[\p{L}\p{M}\p{N}\p{Pd}\p{Cf}\s]*$/u.test(typed),
      'must be words, as in a slug: put other signs in the label',
    )
    .pipe(valueName),
  label: optional(label(limits.phraseLength)),
  aliases: withDefault(arrayOf(valuePhrase, limits.aliases), [] as string[]),
});

export const vocabularyContract = {
  setValues: operation(() => ({
    summary: 'Adds values to facets, or replaces their labels and aliases. All or nothing.',
    input: z.strictObject({ values: arrayOf(newValue, limits.valuesPerCall) }),
    output: z.object({ values: z.array(facetValue) }),
    errors: [notAdmin, phraseTaken],
  })),
  removeValue: operation(() => ({
    summary: 'Removes a value with its aliases. Groups and events that carry it keep it.',
    input: z.strictObject({ value: valueName }),
    output: z.object({}),
    errors: [notAdmin],
  })),
  values: operation(() => ({
    summary: 'Lists the values of all facets, or of one.',
    input: z.strictObject({ facet: optional(facetName), ...pageInput }),
    output: pageOf(facetValue),
    errors: [],
  })),
  setSynonyms: operation(() => ({
    summary: 'Makes words or phrases find one another. With an id, it replaces that set.',
    input: z.strictObject({
      setId: optional(id),
      phrases: arrayOf(
        phrase(synonymWordsIn, limits.wordsPerSynonym),
        limits.synonymsPerSet,
      ).refine(
        (phrases) =>
          [synonymWordsIn, termsIn].some(
            (split) => new Set(phrases.map((typed) => split(typed).join())).size >= 2,
          ),
        'must have at least 2 different items',
      ),
    }),
    output: synonymSet,
    errors: [notAdmin, phraseTaken],
  })),
  removeSynonyms: operation(() => ({
    summary: 'Removes a set of synonyms.',
    input: z.strictObject({ setId: id }),
    output: z.object({}),
    errors: [notAdmin],
  })),
  synonyms: operation(() => ({
    summary: 'Lists the sets of synonyms.',
    input: z.strictObject(pageInput),
    output: pageOf(synonymSet),
    errors: [notAdmin],
  })),
};
