// Compares a settled database with the model.
import { allPages } from '../support/backend';
import { activityOf, documentsOf, noticesOf, notificationsOf, outboxesOf } from './derived';
import { expectOnlyTombstone } from './traces';

const groups = [
  ...['users', 'people', 'audience', 'shards'],
  ...[
    'posts',
    'likes',
    'reposts',
    'bookmarks',
    'comments',
    'commentLikes',
    'tags',
    'drafts',
    'revisions',
    'records',
  ],
  ...['conversations', 'messages', 'members', 'patches', 'snapshots'],
];

export const asEntry = ({ post, repostedBy }) => ({
  postId: post.id,
  reposterId: repostedBy?.id ?? null,
  quoteId: post.quote?.id ?? null,
});

export async function expectToMatchModel({ world, model }) {
  const all = async (name) => (await world.observer.collectionGroup(name).get()).docs;
  const ownerOf = (doc) => doc.ref.parent.parent.id;

  const expected = documentsOf(model);
  const stored = {};
  for (const doc of (await Promise.all(groups.map(all))).flat()) {
    const fields = Object.keys(expected[doc.ref.path] ?? {});
    stored[doc.ref.path] = Object.fromEntries(fields.map((field) => [field, doc.get(field)]));
  }
  expect(stored).toEqual(expected);

  // These have digests for ids.
  const repeated = (times, text) => Array(times).fill(text);
  expect({
    outboxes: (await all('outbox')).map((doc) => `${ownerOf(doc)} ${doc.get('postId')}`).sort(),
    notices: (await all('notifications'))
      .flatMap((doc) => repeated(doc.get('count'), `${ownerOf(doc)} ${doc.get('type')}`))
      .sort(),
    reported: (await all('cases'))
      .flatMap((doc) => repeated(doc.get('counts.reports'), doc.get('ownerId')))
      .sort(),
  }).toEqual({
    outboxes: outboxesOf(model),
    notices: noticesOf(model)
      .map(({ userId, type }) => `${userId} ${type}`)
      .sort(),
    reported: model.reports.map(({ to }) => to).sort(),
  });

  for (const userId of model.people.keys()) await expectFeedsToMatch(world, model, userId);
  for (const userId of model.deletedIds) await expectOnlyTombstone(world, userId);
}

async function expectFeedsToMatch(world, model, userId) {
  const { feeds, notifications } = world.caller(userId);
  const stored = (await world.observer.collection(`users/${userId}/feed`).get()).docs.map(
    (doc) => ({
      postId: doc.get('postId'),
      reposterId: doc.get('reposterId') ?? null,
    }),
  );
  expect(model.entriesOf(userId)).toEqual(expect.arrayContaining(stored));

  expect({
    userId,
    feed: (await allPages(feeds.home, { limit: 3 })).map(asEntry),
    activity: (await allPages(feeds.activity))
      .map(({ actor, type, post, user }) => `${actor.id} ${type} ${(post ?? user).id}`)
      .sort(),
    notifications: new Set(
      (await allPages(notifications.list)).flatMap(({ actors, type, post }) =>
        actors.map(({ id }) => `${id} ${type} ${post?.id ?? '-'}`),
      ),
    ),
  }).toEqual({
    userId,
    feed: model.feedOf(userId),
    activity: activityOf(model, userId),
    notifications: notificationsOf(model, userId),
  });
}
