import { count, derive, entry } from '../../functions/src/derive';
import { audit } from '../../functions/src/derive/audit/audit';
import { scanSize } from '../../functions/src/derive/audit/inspection';
import { auditSettings } from '../../functions/src/derive/limits';
import { receiptOf } from '../../functions/src/derive/receipt';
import { likes } from '../../functions/src/features/likes/shared';
import { tagTally } from '../../functions/src/features/posts/collections';
import { users } from '../../functions/src/features/profiles/shared';
import { collection } from '../../functions/src/platform/collection';
import { times, writeAll } from '../support/bulk';
import { inGroupsOf } from '../../functions/src/testing/deliveries';
import { configure, createWorld } from '../support/world';

let world, ana, ben, cy, postId, post;

async function populate(options) {
  world = createWorld({ pageSize: 2, ...options });
  [ana, ben, cy] = [
    await world.person('ana', 'ana'),
    await world.person('ben', 'ben'),
    await world.person('cy', 'cy'),
  ];
  await ben.graph.follow({ userId: 'ana' });
  postId = (await ana.posts.create({ text: '#tea' })).id;
  post = `posts/${postId}`;
  for (const fan of [ben, cy]) await fan.likes.set({ postId });
  await world.settle();
}

const set = (path, data) => world.observer.doc(path).set(data);
const update = (path, fields) => world.observer.doc(path).update(fields);
const remove = (path) => world.observer.doc(path).delete();
const rosterOfAna = async () => `users/ana/roster/${(await world.idsIn('users/ana/roster'))[0]}`;
const notificationOfLikes = async () =>
  (await world.observer.collection('users/ana/notifications').where('type', '==', 'like').get())
    .docs[0].ref.path;
const dropEvents = () => world.pump.events.splice(0);
const inBothWindows = (line) => [line, line];
const withTag = (path) => {
  const tag = ['tea', 'coffee'].find((one) => tagTally(one).path === path);
  return tag ? `tags/#${tag}` : path;
};
const lines = (differences) =>
  differences.map(({ kind, path, field }) =>
    [
      kind,
      withTag(path)
        .replace(postId, 'P')
        .replace(/.*(receipt|roster|action|notification|textIndex|voices).*/, '$1'),
      field,
    ]
      .join(' ')
      .trim(),
  );

/** Each: what goes wrong, and what the audit must say. */
const damage = {
  'a wrong count': [() => update(post, { 'counts.likes': 7 }), ['wrong posts/P counts.likes']],
  'a count that no fact adds to': [
    () => update('users/cy', { 'counts.posts': -1 }),
    ['wrong users/cy counts.posts'],
  ],
  'a count that is not a number': [
    () => update(post, { 'counts.likes': NaN, 'counts.comments': 'none' }),
    ['wrong posts/P counts.comments', 'wrong posts/P counts.likes'],
  ],
  'counts that are gone': [
    () => update(post, { counts: null }),
    ['comments', 'likes', 'quotes', 'reposts'].map((name) => `wrong posts/P counts.${name}`),
  ],
  'a count that is a map': [
    () => update(post, { 'counts.likes': { n: 1 } }),
    ['wrong posts/P counts.likes'],
  ],
  'a missing tally': [() => remove(tagTally('tea').path), ['missing tags/#tea count']],
  'a tally of nothing': [() => set('tags/old', { count: 2 }), ['orphaned tags/old count']],
  'a tally left at zero': [() => set('tags/old', { count: 0 }), ['orphaned tags/old count']],
  'a missing notification': [
    async () => remove(await notificationOfLikes()),
    ['missing notification count'],
  ],
  'a mislabelled notification': [
    async () => update(await notificationOfLikes(), { type: 'follow' }),
    ['wrong notification type'],
  ],
  'a missing entry': [
    () => remove('users/ana/circles/followers/people/ben'),
    ['missing users/ana/circles/followers/people/ben'],
  ],
  'a wrong entry': [
    () => update('users/ben/circles/following/people/ana', { createdAt: 0 }),
    ['wrong users/ben/circles/following/people/ana createdAt'],
  ],
  'an entry of no fact': [
    () => set('users/ana/circles/followers/people/cy', { createdAt: 0 }),
    ['orphaned users/ana/circles/followers/people/cy'],
  ],
  'an entry that its fact does not imply': [
    async () =>
      set(
        'users/ben/circles/followers/people/ana',
        await world.read('users/ana/circles/followers/people/ben'),
      ),
    ['orphaned users/ben/circles/followers/people/ana'],
  ],
  'a stale copy': [() => update(post, { 'author.handle': 'old' }), ['wrong posts/P author']],
  'a missing delivery': [() => remove(`users/ben/feed/${postId}`), ['missing users/ben/feed/P']],
  'a wrong delivery': [
    () => update(`users/ben/feed/${postId}`, { authorId: 'cy' }),
    ['wrong users/ben/feed/P authorId'],
  ],
  'a delivery to a stranger': [
    async () => set(`users/cy/feed/${postId}`, await world.read(`users/ben/feed/${postId}`)),
    ['orphaned users/cy/feed/P'],
  ],
  'an active reader who is skipped': [async () => remove(await rosterOfAna()), ['missing roster']],
  'a stranger who is delivered to': [
    async () => update(await rosterOfAna(), { readerIds: ['ben', 'cy'] }),
    ['orphaned roster'],
  ],
  "a reader's lost state": [
    () => remove('feedReaders/ben'),
    ['missing feedReaders/ben', 'orphaned receipt'],
  ],
  'a lost receipt': [() => remove(receiptOf(`${post}/likes/ben`).path), ['missing receipt']],
  'a receipt that lies, with a count to match': [
    async () => {
      const { path } = receiptOf(`${post}/likes/ben`);
      const { counts } = await world.read(path);
      await update(path, { counts: [{ ...counts[0], by: 5 }, ...counts.slice(1)] });
      await update(post, { 'counts.likes': 6 });
    },
    ['wrong posts/P counts.likes', 'wrong receipt'],
  ],
  'the lost event of an unlike': [
    () => ben.likes.clear({ postId }).then(dropEvents),
    [
      'orphaned receipt',
      'wrong notification count',
      'wrong posts/P counts.likes',
      'wrong posts/P likesByKind.like',
    ],
  ],
  'the lost event of an edit': [
    () => ana.posts.edit({ postId, patch: { text: '#coffee' } }).then(dropEvents),
    [
      'missing tags/#coffee count',
      ...inBothWindows('missing voices count'),
      'orphaned tags/#tea count',
      ...inBothWindows('orphaned voices count'),
      'wrong receipt',
      'wrong textIndex terms',
    ],
  ],
  'the lost event of a delete': [
    () => ana.posts.delete({ postId }).then(dropEvents),
    [
      'orphaned action',
      'orphaned notification count',
      'orphaned posts/P/likes/ben',
      'orphaned posts/P/likes/cy',
      'orphaned receipt',
      'orphaned tags/#tea count',
      'orphaned textIndex',
      'orphaned users/ana/feed/P',
      'orphaned users/ana/outbox/P',
      ...inBothWindows('orphaned voices count'),
      'wrong users/ana counts.posts',
    ],
  ],
  'a lost rollup': [
    async () => {
      await update(post, { 'counting.busyUntil': Number.MAX_SAFE_INTEGER });
      await ana.likes.set({ postId });
      await world.pump.deliverEvents();
      dropEvents();
    },
    ['wrong posts/P'],
  ],
};

test.each(Object.keys(damage))('%s is found without a write, and mended', async (name) => {
  const [doDamage, expected] = damage[name];
  await populate();
  await doDamage();

  const writes = world.writes.length;
  expect(lines(await world.audit()).sort()).toEqual(expected);
  expect(world.writes).toHaveLength(writes);

  const repaired = await world.audit({ repair: true });
  expect(new Set(repaired.map(({ mended }) => mended))).toEqual(new Set([true]));
  expect(await world.audit()).toEqual([]);
});

test('a wrong count comes with the number that the facts give', async () => {
  await populate();
  await ana.likes.set({ postId, kind: 'wow' });
  dropEvents();
  await update(post, { 'counts.likes': 7 });

  expect(await world.audit()).toContainEqual(
    expect.objectContaining({ path: post, field: 'counts.likes', expected: 3, found: 7 }),
  );
  await world.audit({ repair: true });
  expect((await ana.posts.get({ postId })).counts.likes).toBe(3);
});

test('a counter with more facts than one query returns is recounted whole', async () => {
  await populate();
  await ana.posts.create({ text: 'Another' });
  const like = await world.read(`${post}/likes/ben`);
  await writeAll(
    world.db,
    times(scanSize, (n) => [`${post}/likes/fan${n}`, { ...like, userId: `fan${n}` }]),
  );
  await world.settle(inGroupsOf(25));
  await update(post, { 'counts.likes': 7 });

  expect(await world.audit()).toMatchObject([{ path: post, expected: scanSize + 2, found: 7 }]);
});

test('a receipt that hides from its counter does not mislead a repair', async () => {
  await populate();
  await update(receiptOf(`${post}/likes/ben`).path, { targets: [] });
  await world.audit({ repair: true });

  expect((await ana.posts.get({ postId })).counts.likes).toBe(2);
  expect(await world.audit()).toEqual([]);
});

test('a malformed document is named, and the audit goes on', async () => {
  await populate();
  await set('users/cy/roster/0', {});
  await update(post, { 'counts.likes': 7 });

  expect(await world.audit({ repair: true })).toMatchObject([
    { path: 'users/cy/roster/0', mended: false },
    { path: post, mended: true },
  ]);
});

test('an event that arrives in the middle of an audit is not counted twice', async () => {
  await populate();
  await ana.likes.set({ postId });
  let from;
  await world.audit({
    onPage: (reached) => (from ??= reached.stage.startsWith('leftovers') ? reached : undefined),
  });
  expect(Object.keys(from.unapplied)).toEqual([post]);

  await world.settle();
  expect(await world.audit({ from })).toEqual([]);
});

test('work that is merely under way is not reported', async () => {
  await populate();
  await cy.graph.follow({ userId: 'ana' });
  await ana.profiles.rename({ handle: 'anna' });
  expect(await world.audit({ grace: world.settle })).toEqual([]);
});

test('a repair backfills a newly declared effect', async () => {
  const fans = collection('users/{userId}/fans/{fanId}').of({ derived: 'entries' });
  let isDeclared = false;
  const popularity = derive(likes, ({ authorId }, { userId }) => {
    const received = count(users.doc({ userId: authorId }), 'counts.likesReceived');
    return isDeclared ? [received, entry(fans.doc({ userId: authorId, fanId: userId }), {})] : [];
  });
  await populate({ extraDerivations: [popularity], extraCollections: [fans] });

  isDeclared = true;
  await world.audit({ repair: true });
  expect((await world.read('users/ana')).counts.likesReceived).toBe(2);
  expect(await world.idsIn('users/ana/fans')).toEqual(['ben', 'cy']);
});

test('a repair that another overtakes does not correct a count twice', async () => {
  await populate();
  await update(post, { 'counts.likes': 7 });

  const { request } = world.db;
  world.db.request = async (...commit) => {
    world.db.request = request;
    await world.audit({ repair: true });
    return request(...commit);
  };
  await world.audit({ repair: true });
  expect((await ana.posts.get({ postId })).counts.likes).toBe(2);
});

test('stopped after every page and resumed, it finds the same with the same reads', async () => {
  await populate();
  await damage['the lost event of a delete'][0]();
  configure(auditSettings, { pageSize: 2 });
  let whole;
  const expected = await world.audit({ onPage: (reached) => (whole = reached) });

  const found = [];
  const options = { repair: false, grace: async () => {}, onDifference: (one) => found.push(one) };
  let from;
  while (from?.stage !== null) {
    const { value } = await audit(world.engine, world.services, { ...options, from }).next();
    from = JSON.parse(JSON.stringify(value));
  }
  expect(lines(found).sort()).toEqual(lines(expected).sort());
  expect(from.totals).toEqual(whole.totals);
});
