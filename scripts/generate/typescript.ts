// The types that follow from the catalog.
import { readFileSync } from 'node:fs';
import ts from 'typescript';
import type { AppFeatures } from '../../functions/src/features/app-features';
import { notificationTypes } from '../../functions/src/offers/actions';
import { ratables } from '../../functions/src/offers/ratable';
import { reportables } from '../../functions/src/offers/reportable';
import { searchables } from '../../functions/src/offers/searchable';
import type { TargetKind } from '../../functions/src/offers/targets';
import { schemaNotes } from '../../functions/src/platform/schema-notes';

const contractOf = (name: string): string => `functions/src/features/${name}/contract`;

function file(lines: string[]): string {
  return [
    '// Made from the catalog by `npm run generate`. Edit the features, not this file.',
    ...lines,
    '',
  ].join('\n');
}

export function contractTypes({ names }: AppFeatures): string {
  return file([
    ...names.map((name) => `import type { ${name}Contract } from './${name}/contract';`),
    '\nexport interface Contracts {',
    ...names.map((name) => `  ${name}: typeof ${name}Contract;`),
    '}',
  ]);
}

export function featureNameList({ names }: AppFeatures): string {
  return file(['export const featureNames = [', ...names.map((name) => `  '${name}',`), '];']);
}

export function clientShapes({ names }: AppFeatures): string {
  const exporting = (types: string[], path: string): string[] =>
    types.length > 0 ? [`export type { ${types.join(', ')} } from '../${path}';`] : [];
  return file([
    ...names.flatMap((name) => exporting(publicTypesOf(name), contractOf(name))),
    ...exporting(
      ['NotificationType', 'RatingTarget', 'ReportTarget', 'SearchResult'],
      'functions/src/features/offered.generated',
    ),
    ...exporting(['Attachment', 'Photo'], 'functions/src/offers/attachments'),
    ...exporting(['PatchOperation', 'Path'], 'functions/src/patching/operations'),
    ...exporting(
      ['Json', 'JsonObject', 'Location as GeoLocation', 'Page'],
      'functions/src/platform/contract',
    ),
  ]);
}

/** Each type that a contract exports, unless it is tagged as being for the server. */
function publicTypesOf(name: string): string[] {
  const path = `${contractOf(name)}.ts`;
  return ts
    .createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest, true)
    .statements.filter(ts.isTypeAliasDeclaration)
    .filter((type) => ts.getCombinedModifierFlags(type) & ts.ModifierFlags.Export)
    .filter((type) => !ts.getJSDocTags(type).some(({ tagName }) => tagName.text === 'internal'))
    .map((type) => type.name.text);
}

export function offeredTypes(features: AppFeatures): string {
  const union = (name: string, members: string[]): string =>
    `\nexport type ${name} =${members.map((one) => `\n  | ${one}`).join('') || ' never'};`;
  const literal = ({ type }: { type: string }): string => `'${type}'`;
  const target = ({ type, collection }: TargetKind): string =>
    `{ type: '${type}'; ${collection.idNames.map((name) => `${name}: string`).join('; ')} }`;

  const results = features.all.flatMap(({ name, offers = [] }) =>
    searchables
      .in({ offers })
      .map(({ type, shape }) => ({ name, type, shape: String(schemaNotes.get(shape)?.id) })),
  );
  const preferences = notificationTypes.in(features);
  return file([
    ...results.map(({ name, shape }) => `import type { ${shape} } from './${name}/contract';`),
    union('NotificationType', preferences.filter(({ isPushOnly }) => !isPushOnly).map(literal)),
    union('PreferenceType', [
      'NotificationType',
      ...preferences.filter(({ isPushOnly }) => isPushOnly).map(literal),
    ]),
    union('ReportTarget', reportables.in(features).map(target)),
    union(
      'HideableTarget',
      reportables
        .in(features)
        .filter(({ setHidden }) => setHidden)
        .map(target),
    ),
    union('RatingTarget', ratables.in(features).map(target)),
    union(
      'SearchResult',
      results.map(({ type, shape }) => `{ type: '${type}'; ${type}: ${shape} }`),
    ),
  ]);
}
