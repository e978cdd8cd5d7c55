import { forAdmins } from '../../platform/claims';
import { needsNoErasing } from '../../platform/personal-data';
import { defineFeature } from '../feature';
import { facetValues, synonyms, vocabularyIndexes } from './collections';
import { vocabularyContract } from './contract';
import { listValues, removeValue, setValues } from './facet-values';
import { vocabularyLimits } from './limits';
import { listSynonyms, removeSynonyms, setSynonyms } from './synonyms';

export default defineFeature(vocabularyContract, {
  name: 'vocabulary',
  summary: 'Facets for groups and events, and synonyms for search.',
  handlers: {
    setValues: forAdmins(setValues),
    removeValue: forAdmins(removeValue),
    values: listValues,
    setSynonyms: forAdmins(setSynonyms),
    removeSynonyms: forAdmins(removeSynonyms),
    synonyms: forAdmins(listSynonyms),
  },
  collections: [facetValues, synonyms],
  derivations: [],
  personalData: [
    needsNoErasing(facetValues, 'It names no user.'),
    needsNoErasing(synonyms, 'It names no user.'),
  ],
  indexes: vocabularyIndexes,
  limits: { vocabularyLimits },
});
