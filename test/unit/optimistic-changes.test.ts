import fc from 'fast-check';
import { Changes } from '../../client/react/optimistic/changes';
import { alwaysKept, markLoaded } from '../../client/react/optimistic/copies';
import { catchUpMs } from '../../client/react/optimistic/counter';

let now;
beforeEach(() => {
  now = 1_000_000;
  jest.spyOn(Date, 'now').mockImplementation(() => now);
});

const postWith = (like, likes) => ({ id: 'p', viewer: { like }, counts: { likes } });

/** A cache, and calls that are answered when the test says so. */
function device() {
  const sources = new Map();
  const changes = new Changes(
    () => [...sources.values()],
    () => undefined,
  );
  const sent = [];
  return {
    changes,
    sent,
    load(name, value, { at = ++now, lag = 0, input = {} } = {}) {
      markLoaded(value, { at, coversUntil: at - lag });
      sources.set(name, { name, input, value });
      changes.noticeCounts();
    },
    shown: (name) => changes.show(sources.get(name)),
    call(name, input) {
      now++;
      const send = () =>
        new Promise((resolve, reject) => sent.push({ name, input, resolve, reject }));
      changes.run(name, input, 'me', send).catch((error) => expect(error).toBe('refused'));
    },
    async answer(result) {
      now++;
      const { resolve, reject } = sent.shift();
      if (result) resolve(result);
      else reject('refused');
      await new Promise(setImmediate);
    },
  };
}

test('in any order of toggles, answers, triggers and loads, every copy shows my last wish', async () => {
  const event = fc.constantFrom(
    'toggle',
    'toggle',
    'commit',
    'answer',
    'refuse',
    'trigger',
    'ask',
    'receive',
    'hear',
  );
  const run = async (startsLiked, events) => {
    const { load, shown, call, answer, sent } = device();
    const others = 7;
    const server = { like: startsLiked ? 'like' : null, likes: others + Number(startsLiked) };
    const stored = () => postWith(server.like, server.likes);
    const listenerLag = 5000;
    for (const name of ['feed', 'query']) load(name, stored());
    load('live', stored(), { lag: listenerLag });
    /** The last answered mark, and then those that wait. */
    const wishes = [server.like];
    let [isCommitted, asked] = [false, undefined];
    const unheard = [];

    const steps = {
      toggle() {
        wishes.push(wishes.at(-1) ? null : 'like');
        call(wishes.at(-1) ? 'likes.set' : 'likes.clear', { postId: 'p' });
      },
      commit() {
        if (sent.length === 0 || isCommitted) return;
        server.like = sent[0].name === 'likes.set' ? 'like' : null;
        isCommitted = true;
        unheard.push(stored());
      },
      async answer() {
        if (!isCommitted) return;
        isCommitted = false;
        wishes.shift();
        await answer({ kind: server.like });
      },
      async refuse() {
        if (sent.length === 0 || isCommitted) return;
        wishes.splice(1, 1);
        await answer(undefined);
      },
      trigger() {
        server.likes = others + Number(server.like !== null);
        unheard.push(stored());
      },
      ask: () => (asked = [stored(), { at: ++now }]),
      receive: () => asked && load('query', ...asked),
      hear: () =>
        unheard.length > 0 && load('live', unheard.splice(0).at(-1), { lag: listenerLag }),
    };
    for (const name of events) {
      await steps[name]();
      const wish = wishes.at(-1);
      for (const copy of ['feed', 'query', 'live'])
        expect(shown(copy)).toEqual(postWith(wish, others + Number(wish !== null)));
      expect(sent.length).toBe(Math.min(1, wishes.length - 1));
    }
  };
  await fc.assert(
    fc.asyncProperty(fc.boolean(), fc.array(event, { maxLength: 50, size: 'max' }), run),
    {
      seed: 21,
      numRuns: 120,
    },
  );
});

test("other people's likes show while mine catches up, and their unlikes once it has", async () => {
  const { load, shown, call, answer } = device();
  load('post', postWith(null, 5));
  call('likes.set', { postId: 'p' });
  await answer({ kind: 'like' });

  const counts = [5, 9, 6, 5].map((likes) => {
    load('post', postWith('like', likes));
    return shown('post').counts.likes;
  });
  expect(counts).toEqual([6, 9, 6, 5]);
});

test('a count that never moves is believed in the end, but an old copy is not', async () => {
  const { load, shown, call, answer } = device();
  for (const name of ['old', 'post']) load(name, postWith(null, 5));
  call('likes.set', { postId: 'p' });
  await answer({ kind: 'like' });

  now += catchUpMs;
  load('post', postWith('like', 5));
  expect([shown('old'), shown('post')]).toEqual([postWith('like', 6), postWith('like', 5)]);
});

test('several follows add up, and one that turns out to be a request is taken off', async () => {
  const { load, shown, call, answer } = device();
  load('me', { id: 'me', counts: { following: 3 } });
  for (const userId of ['a', 'b', 'c']) call('graph.follow', { userId });
  expect(shown('me').counts.following).toBe(6);

  await answer({ userId: 'a', following: true, followRequestSent: false });
  await answer({ userId: 'b', following: false, followRequestSent: true });
  load('me', { id: 'me', counts: { following: 4 } });
  expect(shown('me').counts.following).toBe(5);
});

test("an app's own JSON is left alone, whatever it looks like", async () => {
  const { load, shown, call, answer } = device();
  const list = { id: 'l', data: [postWith(null, 5)] };
  load('list', list);
  call('likes.set', { postId: 'p' });
  await answer({ kind: 'like' });
  call('posts.delete', { postId: 'p' });
  await answer({});

  expect(shown('list')).toEqual({ id: 'l', data: [postWith(null, 5)] });
});

test.each([
  [
    true,
    [
      {
        comment: { id: 'c', deleted: true, parentId: null },
        replies: { items: [{ id: 'r', parentId: 'c' }] },
      },
    ],
  ],
  [false, []],
])('a thread whose comment is deleted with keepReplies: %s', async (keepReplies, expected) => {
  const { load, shown, call, answer } = device();
  load('threads', [
    { comment: { id: 'c', parentId: null }, replies: { items: [{ id: 'r', parentId: 'c' }] } },
  ]);
  call('comments.delete', { postId: 'p', commentId: 'c', keepReplies });
  await answer({});

  expect(shown('threads')).toEqual(expected);
});

test.each([
  ['a comment with its replies', { commentId: 'c' }, [2, undefined]],
  ['a comment alone', { commentId: 'c', keepReplies: true }, [4, undefined]],
  ['a reply', { commentId: 'r' }, [4, 1]],
  ['a hidden comment, which never counted', { commentId: 'h' }, [5, 2]],
])('deleting %s lowers the counts once', async (_, input, expected) => {
  const { load, shown, call, answer } = device();
  const post = (comments) => ({ id: 'p', counts: { comments } });
  load('post', post(5));
  load('comments', [
    { id: 'c', parentId: null, counts: { replies: 2 } },
    { id: 'r', parentId: 'c', counts: { replies: 0 } },
    { id: 'h', parentId: null, hidden: true, counts: { replies: 0 } },
  ]);
  const counts = () => [
    shown('post').counts.comments,
    shown('comments').find(({ id }) => id === 'c')?.counts.replies,
  ];

  call('comments.delete', { postId: 'p', ...input });
  expect(counts()).toEqual([5, 2]);
  await answer({});
  expect(counts()).toEqual(expected);
  load('post', post(expected[0]));
  expect(counts()).toEqual(expected);
});

test("my message doesn't come back on top once it has left a listener's window", async () => {
  const { load, shown, call, answer } = device();
  const message = (id, second) => ({
    id,
    conversationId: 'c',
    createdAt: `2040-01-01T00:00:0${second}Z`,
  });
  call('messages.send', { conversationId: 'c', requestId: 'key', text: 'Hello' });
  await answer(message('mine', 1));

  load('watchMessages', [message('theirs', 2)], { lag: 5000, input: { id: 'c' } });
  expect(shown('watchMessages').map(({ id }) => id)).toEqual(['theirs']);
});

test.each(['likes.set', 'posts.edit', 'posts.delete', 'messages.send'])(
  'old changes by %s are forgotten, except those that a copy still needs',
  async (name) => {
    const { changes, load, shown, call, answer } = device();
    load('kept', [postWith(null, 5), { id: 'gone' }]);
    call('likes.set', { postId: 'p' });
    await answer({ kind: 'like' });
    call('posts.delete', { postId: 'gone' });
    await answer({});

    for (let n = 0; n < alwaysKept + 10; n++) {
      now += catchUpMs;
      load('passing', { ...postWith(null, 0), id: `p${n}` });
      call(name, { postId: `p${n}`, conversationId: 'c', requestId: `key${n}` });
      await answer({ id: `p${n}`, kind: 'like' });
    }

    expect(shown('kept')).toEqual([postWith('like', 6)]);
    const { fields, results, newItems } = changes;
    const kept = [
      fields.marks,
      fields.counters,
      results.changed,
      results.deleted,
      newItems.keys,
      newItems.all,
    ];
    for (const entries of kept) expect([...entries].length).toBeLessThan(alwaysKept + 5);
  },
);
