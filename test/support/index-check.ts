// The emulator enforces no index, so the queries that tests ran are checked against the file.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { repoRoot } from './sandbox';

export const declaredIndexes = JSON.parse(
  readFileSync(join(repoRoot, 'firestore.indexes.json'), 'utf8'),
);

const describeField = ({ fieldPath, order, arrayConfig }) => `${fieldPath} ${order ?? arrayConfig}`;

/** The composite and collection-group indexes that the emulator saw a need for. */
export async function reportedIndexes(projectId) {
  const host = process.env.FIRESTORE_EMULATOR_HOST;
  const database = `projects/${projectId}/databases/(default)`;
  const response = await fetch(
    `http://${host}/emulator/v1/projects/${projectId}:indexUsage?database=${database}`,
  );
  if (!response.ok) {
    throw new Error(
      `INDEXES CANNOT BE CHECKED: this Firestore emulator answers ${response.status} to indexUsage.`,
    );
  }
  const { reports = [] } = await response.json();
  return reports.map(({ index }) => ({
    collectionGroup: index.name.split('/').at(-3),
    queryScope: index.queryScope,
    fields: asDeclared(index.fields.filter(({ fieldPath }) => fieldPath !== '__name__')),
  }));
}

/** Production merges the indexes of a search's terms, which inherit the setting of their map. */
function asDeclared(fields) {
  const isTerm = ({ fieldPath, order }) => fieldPath.startsWith('terms.') && order === 'ASCENDING';
  return fields.length > 0 && fields.every(isTerm)
    ? [{ fieldPath: 'terms', order: 'ASCENDING' }]
    : fields;
}

/**
 * The index behind a query on one field. The emulator leaves these out, because Firestore makes
 * them by default. Hearth turns that default off, or did in an earlier release.
 */
export function singleFieldIndexOf({ from: [from], where, orderBy = [] }) {
  const fields = new Map();
  for (const { fieldFilter, unaryFilter } of where?.compositeFilter?.filters ?? [where ?? {}]) {
    const { field, op } = fieldFilter ?? unaryFilter ?? {};
    const mode = op?.startsWith('ARRAY') ? { arrayConfig: 'CONTAINS' } : { order: 'ASCENDING' };
    if (field) fields.set(field.fieldPath, mode);
  }
  for (const { field, direction } of orderBy) fields.set(field.fieldPath, { order: direction });
  fields.delete('__name__');
  if (fields.size !== 1) return [];

  const [[fieldPath, mode]] = fields;
  const queryScope = from.allDescendants ? 'COLLECTION_GROUP' : 'COLLECTION';
  return [
    {
      collectionGroup: from.collectionId,
      queryScope,
      fields: asDeclared([{ fieldPath, ...mode }]),
    },
  ];
}

/** Composite and single-field indexes in one list. */
export function flattenIndexes({ indexes, fieldOverrides }) {
  const singles = fieldOverrides.flatMap(({ collectionGroup, fieldPath, indexes }) =>
    indexes.map(({ queryScope, ...mode }) => ({
      collectionGroup,
      queryScope,
      fields: [{ fieldPath, ...mode }],
    })),
  );
  return [...indexes, ...singles];
}

/** The fields before the last are compared with equality, so their order is free. */
function nameOf({ collectionGroup, queryScope, fields }) {
  const names = fields.map(describeField);
  const ordered = [...names.slice(0, -1).sort(), names.at(-1)];
  return `${collectionGroup} (${queryScope}): ${ordered.join(', ')}`;
}

/** Production merges indexes that end in the same sort order. Filters by a post's data rely on that. */
function mergedFrom({ fields, ...index }) {
  const equalities = fields.slice(0, -1);
  const ofData = equalities.filter(({ fieldPath }) => fieldPath.startsWith('data.'));
  const parts = [equalities.filter((one) => !ofData.includes(one)), ...ofData.map((one) => [one])];
  return parts.map((part) => ({ ...index, fields: [...part, fields.at(-1)] }));
}

export function missingIndexes(needed, available = flattenIndexes(declaredIndexes)) {
  const declared = new Set(available.map(nameOf));
  const isServed = (index) =>
    declared.has(nameOf(index)) || mergedFrom(index).every((part) => declared.has(nameOf(part)));
  return [...new Set(needed.filter((index) => !isServed(index)).map(nameOf))];
}
