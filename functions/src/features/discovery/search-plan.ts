// Turns a query into what a text must have, and that into as few of Firestore's queries as it fits.
import type { Condition, Selection } from '../../platform/collection';
import { termsPerQuery, valuesPerFilter } from '../../platform/query';
import { searchSettings } from '../../settings';
import { hasPhrase } from '../../text/search-query';
import { distinct, readingsOf } from '../../text/search-stems';
import { releasedReadingsOf, searchWordsIn, type SearchWord } from '../../text/search-words';
import type { Wordings } from '../vocabulary/shared';
import { textIndex, type TextEntry } from './collections';
import { searchLimits } from './limits';
import { markTerms, releasedTypeTerm, typeTerm, wordTerms } from './search-terms';
import { fieldOf } from './text-index';

/** A text must have all the terms of one of these. */
type Choice = string[][];

export interface SearchPlan {
  /** Together they hold every match, and maybe more. */
  selections: Selection<TextEntry>[];
  matches: (texts: string[]) => boolean;
}

interface Wanted {
  /** The words outside quotes, with their synonyms. */
  pieces: Wordings[];
  phrases: SearchWord[][];
  marks: string[];
}

export function planSearch(
  { pieces, phrases, marks }: Wanted,
  { type, types }: { type: string | undefined; types: string[] },
): SearchPlan {
  const quoted = phrases.flat();
  const choices: Choice[] = [
    ...pieces.map((wordings) =>
      distinct(wordings.flatMap((wording) => readingsOf(wording, searchSettings.languages))),
    ),
    ...quoted.map(({ word }) => [[word]]),
  ];

  const current = combine([...marks.map((mark) => [[mark]]), ...choices]).map((terms) =>
    type === undefined ? terms : [typeTerm(type), ...terms],
  );
  // Until a repair, entries of the first release have other terms.
  const released = combine(
    [...pieces, ...quoted.map((word) => [[word]])].map((wordings) =>
      distinct(wordings.flatMap(releasedReadingsOf)),
    ),
  ).flatMap((terms) =>
    (type === undefined ? types : [type]).map((one) => [releasedTypeTerm(one), ...terms]),
  );

  return {
    selections: pack([...current, ...released]).map(selectionOf),
    matches(texts) {
      const terms = new Set([...wordTerms(texts), ...(marks.length > 0 ? markTerms(texts) : [])]);
      const hasAll = (wanted: string[]): boolean => wanted.every((term) => terms.has(term));
      if (!hasAll(marks) || !choices.every((choice) => choice.some(hasAll))) return false;
      const written = phrases.length > 0 ? texts.map((text) => [...searchWordsIn(text)]) : [];
      return phrases.every((phrase) => written.some((text) => hasPhrase(text, phrase)));
    },
  };
}

/** Each alternative has a sort order too. */
function fitsOneQuery(alternatives: Choice): boolean {
  const size = alternatives.flat().length + alternatives.length;
  return alternatives.length <= valuesPerFilter && size <= termsPerQuery;
}

/** Every way to make all the choices. It leaves out those that would not fit, but never all. */
function combine(choices: Choice[]): Choice {
  const [narrowest = [[]], ...others] = choices
    .filter((choice) => choice.every((terms) => terms.length > 0))
    .sort((a, b) => a.length - b.length);
  return others
    .reduce((alternatives, choice) => {
      const combined = alternatives.flatMap((terms) =>
        choice.map((more) => [...new Set([...terms, ...more])]),
      );
      return fitsOneQuery(combined) ? combined : alternatives;
    }, narrowest)
    .map((terms) => terms.slice(0, searchLimits.wordsPerQuery));
}

function pack(alternatives: Choice): Choice[] {
  const queries: Choice[] = [];
  for (const terms of distinct(alternatives)) {
    const roomy = queries.find((query) => fitsOneQuery([...query, terms]));
    if (roomy) roomy.push(terms);
    else queries.push([terms]);
  }
  return queries;
}

function selectionOf(alternatives: Choice): Selection<TextEntry> {
  const has = (term: string): Condition => ({
    field: `terms.${fieldOf(term)}`,
    comparison: '==',
    value: true,
  });
  return { ...textIndex.all(), anyOf: alternatives.map((terms) => [...new Set(terms)].map(has)) };
}
