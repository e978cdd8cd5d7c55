import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { linesThatOpen, storageRulesFor } from '../../cli/build/storage-rules';
import { repoRoot } from '../support/sandbox';

const rulesWith = (block) => `service firebase.storage {\n match /b/{bucket}/o {\n${block}\n }\n}`;

test("the checkout's rules are those that init writes, and allow nothing", () => {
  const rules = readFileSync(join(repoRoot, 'storage.rules'), 'utf8');
  expect(rules).toBe(storageRulesFor('hearth/'));
  expect(linesThatOpen(rules, 'hearth/')).toEqual([]);
  expect(linesThatOpen(rules.replace('false', 'true'), 'hearth/')).toEqual([8]);
});

test.each([
  'match /{allPaths=**} { allow read, write: if request.auth != null; }',
  'match /hearth/media/{id}/{n}/{file} { allow get; }',
  'match /{userId}/{file=**} { allow read: if false || true; }',
  'match /{path=**}/full.webp { allow read; }',
  'match /{folder} { match /uploads/{id} { allow write; } }',
])('%s could open the folder', (block) => {
  expect(linesThatOpen(rulesWith(block), 'hearth/')).toEqual([3]);
});

test.each([
  'match /{allPaths=**} { allow read, write: if false; }',
  'match /avatars/{file=**} { allow read; }',
  'match /{file} { allow read; }',
  'match /hearth-social/{file=**} { allow read; }',
  '// match /{allPaths=**} { allow read; }',
])('%s does not', (block) => {
  expect(linesThatOpen(rulesWith(block), 'hearth/')).toEqual([]);
});
