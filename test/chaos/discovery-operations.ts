// Random changes to all that discovery lists. As in groups, the stored facts are the model.
import { on, pick, someoneElse } from './drawing';

export const places = [
  { latitude: -17, longitude: 179.99 },
  { latitude: -17, longitude: -179.99 },
  { latitude: 50, longitude: 10 },
];

const textOf = ({ tags }) => ['Sample', ...tags.map((tag) => `#${tag}`)].join(' ');
const placeOf = ({ n }) => pick([...places, null], n);
const facetsOf = ({ n }) => ({ city: pick(['york', 'rome'], n) });
const toOther = (s) => ({ userId: someoneElse(s, s.n).id });

export const discoveryOperations = {
  addValues: [
    1,
    on(null, ({ me }) =>
      me.vocabulary.setValues({
        values: ['york', 'rome'].map((value) => ({ facet: 'city', value })),
      }),
    ),
  ],
  rename: [
    3,
    on(null, ({ me, tags }) =>
      me.profiles.update({
        patch: { displayName: ['Sample', ...tags].join(' '), interests: tags },
      }),
    ),
  ],
  opt: [2, on(null, ({ me, n }) => me.profiles.update({ patch: { discoverable: n % 3 > 0 } }))],
  setPrivate: [2, on(null, ({ me, n }) => me.profiles.update({ patch: { private: n % 3 === 0 } }))],
  swipe: [10, on(null, (s) => s.me.discovery.swipe({ ...toOther(s), like: s.kind !== 'sad' }))],
  undo: [2, on(null, (s) => s.me.discovery.undoSwipe(toOther(s)))],
  block: [2, on(null, (s) => s.me.graph[s.isReply ? 'block' : 'unblock'](toOther(s)))],

  post: [
    8,
    on(
      null,
      (s) => s.me.posts.create({ text: textOf(s), location: placeOf(s), visibility: s.visibility }),
      ['posts', 'postId'],
    ),
  ],
  editPost: [
    4,
    on('posts', (s) =>
      s.maker.posts.edit({
        ...s.ids,
        patch: { text: textOf(s), location: placeOf(s), visibility: s.visibility },
      }),
    ),
  ],
  refer: [
    2,
    on('posts', (s) =>
      s.maker.posts.edit({
        ...s.ids,
        patch: {
          about: [{ type: 'user', id: someoneElse(s, s.n).id, name: 'Sample' }],
          text: `${textOf(s)} https://example.com/${s.isReply ? '#top' : ''}`,
        },
      }),
    ),
  ],
  like: [5, on('posts', ({ me, ids }) => me.likes.set(ids))],
  deletePost: [2, on('posts', ({ maker, ids }) => maker.posts.delete(ids))],

  createGroup: [
    2,
    on(null, (s) => s.me.groups.create({ name: 'Sample', facets: facetsOf(s) }), [
      'groups',
      'groupId',
    ]),
  ],
  updateGroup: [
    4,
    on('groups', (s) =>
      s.maker.groups.update({
        ...s.ids,
        patch: {
          name: ['Sample', ...s.tags].join(' '),
          access: pick(['open', 'approval', 'open', 'private'], s.who),
          facets: facetsOf(s),
        },
      }),
    ),
  ],
  ask: [
    3,
    on('groups', (s) => s.maker.questions.ask({ ...s.ids, title: 'Sample', text: textOf(s) })),
  ],
  announce: [
    3,
    on(
      'groups',
      (s) =>
        s.maker.events.create({
          ...(s.isReply && s.ids),
          title: 'Sample',
          startsAt: '2040-01-01T00:00:00Z',
          location: placeOf(s),
          facets: facetsOf(s),
        }),
      ['events', 'eventId', true],
    ),
  ],
  moveEvent: [
    2,
    on('events', (s) =>
      s.maker.events.update({
        eventId: s.ids.eventId,
        patch: { location: placeOf(s), facets: facetsOf(s) },
      }),
    ),
  ],
};
