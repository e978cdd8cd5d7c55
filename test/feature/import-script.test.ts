// examples/import, run as a user runs it. The triggers' work is done by a repair afterwards.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { times } from '../support/bulk';
import { createLinkedApp, repoRoot } from '../support/sandbox';
import { eventually } from '../support/stack';
import { createWorld, feedTexts } from '../support/world';

let app, world;
beforeEach(async () => {
  [app, world] = [await createLinkedApp(), createWorld()];
  cpSync(join(repoRoot, 'examples/import'), app.root, { recursive: true });
});
afterEach(() => app.remove());

function startImport(file) {
  const script = spawn(process.execPath, ['import.mjs', file, '--project', world.projectId], {
    cwd: app.root,
    env: process.env,
  });
  const printed = { stdout: '', stderr: '' };
  for (const name of Object.keys(printed))
    script[name].on('data', (text) => (printed[name] += text));
  return { script, ended: once(script, 'close').then(([code]) => ({ code, ...printed })) };
}

const write = (lines) =>
  writeFileSync(
    join(app.root, 'data.jsonl'),
    Buffer.concat(
      lines.map((line) =>
        Buffer.concat([
          Buffer.isBuffer(line)
            ? line
            : Buffer.from(typeof line === 'string' ? line : JSON.stringify(line)),
          Buffer.from('\r\n'),
        ]),
      ),
    ),
  );
const person = (id) => ({ record: 'person', id, handle: `sample${id}`, displayName: 'Sample' });

test('the sample comes over with its ids and times, silently, and only once', async () => {
  for (let run = 0; run < 2; run++) {
    expect(await startImport('sample.jsonl').ended).toEqual({
      code: 0,
      stdout: expect.stringContaining('Records imported: 5. Bad lines: 0.'),
      stderr: '',
    });
  }
  await world.audit({ repair: true });
  const [ida, jo] = ['sample-1', 'sample-2'].map((id) => world.caller(id));
  expect(await feedTexts(ida)).toEqual(['Hello @sample_ida #firstpost']);
  expect(await ida.posts.get({ postId: 'sample-post-1' })).toMatchObject({
    createdAt: '2021-03-04T09:00:00.000Z',
    mentions: [ida.id],
    counts: { likes: 1 },
  });
  for (const one of [ida, jo]) expect((await one.notifications.list()).items).toEqual([]);
});

test('each bad line is reported once, by number and cause, and the rest is imported', async () => {
  const post = { record: 'post', id: 10, authorId: 1, text: 'Line\u2028break' };
  write([
    `\uFEFF${JSON.stringify({ record: 'like', userId: 1, postId: 11 })}`,
    { ...post, id: 11, quoteOf: 10 },
    post,
    person(1),
    '',
    '{"record":"person",',
    Buffer.from('{"text":"caf\xe9"}', 'latin1'),
    '7',
    { record: 'comment' },
    { ...person(2), handle: 'no spaces' },
    { record: 'follow', userId: 2, followedId: 1 },
    { ...post, id: 12, createdAt: '03/04/2021' },
    { ...post, id: 1e20 },
    { ...post, quoteOf: 10 },
    { record: 'like', userId: 1, postId: 99 },
  ]);
  const { code, stdout, stderr } = await startImport('data.jsonl').ended;
  expect([code, stdout]).toEqual([
    1,
    expect.stringContaining('Records imported: 4. Bad lines: 10.'),
  ]);
  const causes = Object.fromEntries(
    [...stderr.matchAll(/^Line (\d+): (.*)/gm)].map(([, number, cause]) => [number, cause]),
  );
  const expected = {
    6: /not JSON/,
    7: /not UTF-8/,
    8: /JSON object/,
    9: /^record: /,
    10: /^handle: /,
    11: /user was not imported/,
    12: /^createdAt: /,
    13: /^id: /,
    14: /10 is taken/,
    15: /post-not-found/,
  };
  expect(causes).toEqual(
    Object.fromEntries(
      Object.entries(expected).map(([number, cause]) => [number, expect.stringMatching(cause)]),
    ),
  );
  expect(await world.idsIn('posts')).toEqual(['10', '11']);
});

test('of lines that want one handle, the first gets it', async () => {
  write(times(20, (id) => ({ ...person(id), handle: id % 2 ? 'SAME' : '@same' })));
  const { stderr } = await startImport('data.jsonl').ended;
  expect([await world.idsIn('users'), stderr.match(/^Line \d+/gm)]).toEqual([
    ['0'],
    times(19, (n) => `Line ${n + 2}`),
  ]);
});

test('after a kill it goes on where it was', async () => {
  write([
    person(1),
    ...times(200, (id) => ({ record: 'post', id, authorId: 1, text: `Post ${id}` })),
  ]);
  const { script, ended } = startImport('data.jsonl');
  await eventually(async () => expect((await world.idsIn('posts')).length).toBeGreaterThan(25));
  script.kill('SIGKILL');
  await ended;

  const { code, stdout } = await startImport('data.jsonl').ended;
  expect([code, stdout]).toEqual([
    0,
    expect.stringMatching(/^Going on after \d\d+ records.*imported: 201\./s),
  ]);
  expect([
    (await world.idsIn('posts')).length,
    existsSync(join(app.root, 'data.jsonl.progress')),
  ]).toEqual([200, false]);
});

test('it refuses a database whose backend has other features', async () => {
  await createWorld({ projectId: world.projectId, features: ['posts'] }).person('ana');
  expect(await startImport('sample.jsonl').ended).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/other features/),
  });
});
