// Writes all that follows from the catalog and the saved costs.
// With --check, it fails if that would change anything.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import * as assumptions from '../../bench/assumptions';
import costs from '../../bench/costs.json';
import { jsonText } from '../../cli/json-file';
import { indexFileOf } from '../../functions/src/database/index-file';
import { rulesFileOf } from '../../functions/src/database/rules-file';
import { AppFeatures } from '../../functions/src/features/app-features';
import { chosenFeatures, retiredFeatures } from '../../functions/src/settings';
import { withCosts } from './cost-page';
import { definitionsOf, operationsOf } from '../../functions/src/api/json-schema';
import { pagesOf } from './markdown';
import { featureNameList, clientShapes, contractTypes, offeredTypes } from './typescript';

const referenceDir = 'docs/reference';
const [everything, chosen] = [new AppFeatures(['all']), new AppFeatures(chosenFeatures)];

// Each becomes a variable's name in generated code, and a property of the client.
const misnamed = everything.names.find((name) => !/^[a-z][a-zA-Z\d]*$/.test(name));
if (misnamed)
  throw new Error(`Name the feature ${misnamed} like readLater: in letters and digits.`);

const $defs = definitionsOf(operationsOf(everything));
const schema = {
  $schema: 'https://json-schema.org/draft/2020-12/schema',
  title: "Hearth's operations",
  $defs,
};
const reference = { ...pagesOf(everything, $defs), 'schema.json': jsonText(schema) };

const files = new Map([
  ['firestore.rules', rulesFileOf(chosen)],
  ['firestore.indexes.json', jsonText(indexFileOf(chosen.plus(retiredFeatures)))],
  ['functions/src/features/offered.generated.ts', offeredTypes(everything)],
  ['functions/src/features/contracts.generated.ts', contractTypes(everything)],
  ['functions/src/features/names.generated.ts', featureNameList(everything)],
  ['client/shapes.generated.ts', clientShapes(everything)],
  ...Object.entries(reference).map(([name, text]) => [`${referenceDir}/${name}`, text] as const),
]);

// Only its tables are generated, so it can't be made from nothing.
const costPage = 'docs/cost.md';
if (existsSync(costPage))
  files.set(costPage, withCosts(readFileSync(costPage, 'utf8'), costs, assumptions));

const pages = existsSync(referenceDir) ? readdirSync(referenceDir) : [];
const stale = [
  ...new Set([...files.keys(), ...pages.map((name) => `${referenceDir}/${name}`)]),
].filter((path) => !existsSync(path) || readFileSync(path, 'utf8') !== files.get(path));

if (!process.argv.includes('--check')) {
  for (const path of stale) {
    const text = files.get(path);
    mkdirSync(dirname(path), { recursive: true });
    if (text === undefined) rmSync(path, { recursive: true });
    else writeFileSync(path, text);
  }
} else if (stale.length > 0) {
  console.error(`Out of date: ${stale.join(', ')}. Run "npm run generate".`);
  process.exitCode = 1;
}
