// The feature tests check that the schema takes every real call. These check that it refuses.
import { execFileSync, spawnSync } from 'node:child_process';
import { appendFileSync, cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { operationNames } from '../support/features';
import { repoRoot } from '../support/sandbox';
import { departuresFrom } from '../support/wire-schema';

test('every operation has a schema for its input and its result', () => {
  for (const name of operationNames) {
    expect(departuresFrom(`${name}.input`, { op: 'other' })).not.toEqual([]);
    expect(departuresFrom(`${name}.output`, 'text')).not.toEqual([]);
  }
});

test.each([
  ['likes.set.input', { op: 'set' }, /required property 'postId'/],
  ['likes.set.input', { op: 'set', postId: 'p', kind: 'meh' }, /kind/],
  ['likes.set.input', { op: 'set', postId: 'p', knid: 'love' }, /additional properties/],
  ['posts.create.input', { op: 'create', poll: { options: Array(13).fill('a') } }, /12 items/],
  ['lists.patch.input', { op: 'patch', listId: 'l', patch: [{ op: 'remove' }] }, /'path'/],
  [
    'feeds.home.output',
    { items: [{ post: {}, repostedBy: null, tag: null }], cursor: null },
    /'id'/,
  ],
])('%s refuses %j', (name, value, complaint) => {
  expect(departuresFrom(name, value).join()).toMatch(complaint);
});

test('what is stale fails the check, which names the files', () => {
  execFileSync('npm', ['run', '-s', 'check:generated'], { cwd: repoRoot });
  const cwd = mkdtempSync(join(tmpdir(), 'hearth-reference-'));
  const edited = [
    'firestore.rules',
    'firestore.indexes.json',
    'functions/src/features/names.generated.ts',
    'docs/reference/likes.md',
  ];
  for (const path of ['docs/reference', 'client', 'functions/src/features', ...edited]) {
    cpSync(join(repoRoot, path), join(cwd, path), { recursive: true });
  }
  for (const path of edited) appendFileSync(join(cwd, path), 'Edited.');

  const script = join(repoRoot, '.cache/generate.cjs');
  const { status, stderr } = spawnSync(process.execPath, [script, '--check'], { cwd });
  rmSync(cwd, { recursive: true });
  expect([status, String(stderr)]).toEqual([1, expect.stringContaining(`: ${edited.join(', ')}.`)]);
});
