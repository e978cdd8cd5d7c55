// The random operations on people and their relations.
import { recent, someoneElse, unless } from './drawing';

/** Drawing nearer is refused across a block. */
const approach =
  (call, change) =>
  async (scene, { n }) => {
    const { model, me } = scene;
    const { id } = someoneElse(scene, n);
    const isBlocked = model.ties.areBlocked(me.id, id);
    const result = await unless({ 'user-not-found': isBlocked }, () => call(me, { userId: id }));
    if (result) change(model, me.id, id, result);
  };

const withdrawal =
  (call, change) =>
  async (scene, { n }) => {
    const { id } = someoneElse(scene, n);
    await call(scene.me, { userId: id });
    change(scene.model.ties, scene.me.id, id);
  };

/** Picks a pair that exists, since a random one seldom would. */
const undoing =
  (name, call, change = (ties, from, to) => ties[name].delete(from, to)) =>
  async ({ model, as }, { n }) => {
    const pair = recent(model.ties[name].all, n);
    if (!pair) return;
    await call(as(pair.from), { userId: pair.to });
    change(model.ties, pair.from, pair.to);
  };

export const peopleOperations = {
  follow: [
    8,
    approach(
      (me, input) => me.graph.follow(input),
      ({ ties, people }, from, to) => {
        if (ties.follows.has(from, to)) return;
        ties.followRequests.delete(from, to);
        (people.get(to).isPrivate ? ties.followRequests : ties.follows).add(from, to);
      },
    ),
  ],
  unfollow: [
    4,
    withdrawal(
      (me, input) => me.graph.unfollow(input),
      (ties, from, to) =>
        [ties.follows, ties.followRequests].map((pairs) => pairs.delete(from, to)),
    ),
  ],
  approve: [
    2,
    async ({ model: { ties }, as }) => {
      const [request] = ties.followRequests.all;
      if (!request) return;
      await as(request.to).graph.approve({ userId: request.from });
      ties.followRequests.delete(request.from, request.to);
      ties.follows.add(request.from, request.to, { wasApproved: true });
    },
  ],
  befriend: [
    4,
    approach(
      (me, input) => me.friends.request(input),
      ({ ties }, from, to) =>
        ties.befriends.add(from, to, { isAnswer: ties.befriends.has(to, from) }),
    ),
  ],
  accept: [
    2,
    async ({ model: { ties }, as }, { n }) => {
      const request = recent(ties.befriends.all, n);
      if (!request) return;
      await as(request.to).friends.accept({ userId: request.from });
      ties.befriends.add(request.to, request.from, { isAnswer: true });
    },
  ],
  unfriend: [
    1,
    undoing(
      'befriends',
      (me, input) => me.friends.remove(input),
      (ties, from, to) => ties.cut(from, to, [ties.befriends]),
    ),
  ],
  block: [
    1,
    withdrawal(
      (me, input) => me.graph.block(input),
      (ties, from, to) => {
        ties.cut(from, to);
        ties.blocks.add(from, to);
      },
    ),
  ],
  unblock: [2, undoing('blocks', (me, input) => me.graph.unblock(input))],
  mute: [
    1,
    withdrawal(
      (me, input) => me.graph.mute(input),
      (ties, from, to) => ties.mutes.add(from, to),
    ),
  ],
  unmute: [1, undoing('mutes', (me, input) => me.graph.unmute(input))],

  // Few names, so that one is often changed and changed back.
  setName: [
    1,
    async ({ model, me }, { n }) => {
      const displayName = `Sample ${n % 2}`;
      await me.profiles.update({ patch: { displayName } });
      model.people.get(me.id).displayName = displayName;
    },
  ],
  rename: [
    1,
    async ({ model, me }, { n }) => {
      const handle = `${me.id}_${n % 2}`;
      await me.profiles.rename({ handle });
      model.people.get(me.id).handle = handle;
    },
  ],
  setPrivate: [
    2,
    async ({ model, me }, { n }) => {
      const isPrivate = n % 2 === 0;
      await me.profiles.update({ patch: { private: isPrivate } });
      model.people.get(me.id).isPrivate = isPrivate;
    },
  ],

  message: [
    2,
    approach(
      (me, input) => me.messages.send({ ...input, text: 'Sample' }),
      ({ messages }, from, to, { id, conversationId }) =>
        messages.push({ id, conversationId, from, to }),
    ),
  ],
  reactToMessage: [
    2,
    async ({ model, as }, { n }) => {
      const message = recent(model.messages, n);
      if (!message) return;
      const { id: messageId, conversationId, from, to } = message;
      const input = { conversationId, messageId, emoji: ['👍', '❤', null][n % 3] };
      await unless({ 'conversation-not-found': model.ties.areBlocked(from, to) }, () =>
        as(n % 2 === 0 ? from : to).messages.react(input),
      );
    },
  ],
  report: [
    1,
    async (scene, { n }) => {
      const { model, me } = scene;
      const { id } = someoneElse(scene, n);
      await me.moderation.report({ target: { type: 'user', userId: id }, reason: 'spam' });
      model.reports = model.reports.filter(({ from, to }) => from !== me.id || to !== id);
      model.reports.push({ from: me.id, to: id });
    },
  ],
  /** Their next call races the task to lift it, and all must end as if it had never been. */
  suspendBriefly: [
    1,
    async (scene, { n }) => {
      const { me, as, clock } = scene;
      const { id: userId } = someoneElse(scene, n);
      const until = new Date(clock.now().toMillis() + 60_000).toISOString();
      await me.moderation.suspend({ userId, until, reason: 'Spam' });
      clock.advance(60_000);
      await as(userId).profiles.get();
    },
  ],
  /** Someone new takes their place. */
  deleteAccount: [
    1,
    async ({ model, me, signUp }) => {
      await me.account.delete();
      model.deleteAccount(me.id);
      await signUp(`new${model.deletedIds.length}x`);
    },
  ],
};
