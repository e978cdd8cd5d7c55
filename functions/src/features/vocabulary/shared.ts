export { patchFacets, requireKnownFacets } from './carried-facets';
export { readValues } from './facet-values';
export { resolveSlug } from './slugs';
export { withSynonyms, type Wordings } from './synonyms';
