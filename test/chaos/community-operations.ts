// Random operations in groups. Many are refused, as the feature tests show they should be. What
// the others have stored is the model: community-check.ts works all else out from it.
import { on, pick, someoneElse } from './drawing';

const topicsIn = ({ model }, groupId) =>
  model.made.topics.filter((topic) => topic.groupId === groupId);
const someTopicId = (scene, groupId, n) => pick([...topicsIn(scene, groupId), {}], n).topicId;
const filing = (scene, { groupId }) => ({
  topicIds: [scene.n, scene.who].flatMap((n) => someTopicId(scene, groupId, n) ?? []),
  tags: scene.tags,
  difficulty: pick(['easy', 'hard', null], scene.n),
});
const textWithLinks = ({ tags }) =>
  ['Sample', ...tags.map((tag) => `https://example.com/${tag}`)].join(' ');
const thread = ({ questionId, answerId }) => ({ questionId, answerId });
const phoneOf = (n) => `+1650555010${n % 3}`;
const startsAt = (n) => new Date(Date.UTC(2040, 0, 1 + n)).toISOString();
const vote = ({ me, ids, who, n }) =>
  me.questions.vote({ ...thread(ids), value: pick([1, 1, -1, 0], who + n) });
const rate =
  (target) =>
  ({ me, ids, n }) =>
    n % 6 === 0
      ? me.ratings.clear({ target: target(ids) })
      : me.ratings.set({ target: target(ids), stars: n % 6 });

export const communityOperations = {
  createGroup: [
    1,
    on(null, ({ me }) => me.groups.create({ name: 'Sample' }), ['groups', 'groupId']),
  ],
  join: [8, on('groups', ({ me, ids }) => me.groups.join(ids))],
  leave: [1, on('groups', ({ me, ids }) => me.groups.leave(ids))],
  moderateMember: [
    1,
    on('groups', (s) =>
      s.maker.groups[pick(['ban', 'unban', 'remove'], s.n)]({ ...s.ids, userId: s.me.id }),
    ),
  ],
  setRole: [
    2,
    on('groups', ({ maker, me, ids, n }) =>
      maker.groups.setRole({ ...ids, userId: me.id, role: pick(['owner', 'admin'], n) }),
    ),
  ],
  renameGroup: [
    2,
    on('groups', ({ maker, ids, n }) =>
      maker.groups.update({ ...ids, patch: { name: `Sample ${n % 3}` } }),
    ),
  ],
  deleteGroup: [1, on('groups', ({ me, ids }) => me.groups.delete(ids))],

  addTopic: [
    4,
    on(
      'groups',
      (s) =>
        s.maker.topics.create({
          ...s.ids,
          names: { en: 'Sample' },
          parentId: someTopicId(s, s.ids.groupId, s.who),
        }),
      ['topics', 'topicId', true],
    ),
  ],
  moveTopic: [
    4,
    on('topics', (s) =>
      s.maker.topics.move({ ...s.ids, parentId: someTopicId(s, s.ids.groupId, s.who) }),
    ),
  ],
  deleteTopic: [1, on('topics', ({ maker, ids }) => maker.topics.delete(ids))],

  ask: [
    6,
    on(
      'groups',
      (s) =>
        s.me.questions.ask({
          ...s.ids,
          title: 'Sample',
          text: textWithLinks(s),
          ...filing(s, s.ids),
        }),
      ['questions', 'questionId'],
    ),
  ],
  editQuestion: [
    3,
    on('questions', (s) =>
      s.maker.questions.edit({
        questionId: s.ids.questionId,
        patch: { text: textWithLinks(s), ...filing(s, s.ids) },
      }),
    ),
  ],
  answer: [
    6,
    on(
      'questions',
      (s) => s.me.questions.answer({ questionId: s.ids.questionId, text: textWithLinks(s) }),
      ['answers', 'answerId'],
    ),
  ],
  voteOnQuestion: [6, on('questions', vote)],
  voteOnAnswer: [6, on('answers', vote)],
  accept: [
    4,
    on('answers', ({ model, as, me, ids }) => {
      const { makerId } = model.made.questions.find(
        ({ questionId }) => questionId === ids.questionId,
      );
      return (model.people.has(makerId) ? as(makerId) : me).questions.accept(thread(ids));
    }),
  ],
  hideAnswer: [
    1,
    on('answers', ({ me, ids, isReply }) =>
      me.moderation[isReply ? 'hide' : 'unhide']({ target: { type: 'answer', ...thread(ids) } }),
    ),
  ],
  createSharedList: [
    1,
    on(null, ({ me }) => me.lists.create({ title: 'Sample', data: 0 }), ['sharedLists', 'listId']),
  ],
  shareList: [
    3,
    on('sharedLists', ({ maker, people, ids, n }) =>
      maker.lists.share({
        ...ids,
        userId: someoneElse({ me: maker, people }, n >> 2).id,
        role: pick(['editor', 'viewer', null], n),
      }),
    ),
  ],
  deleteAnswer: [1, on('answers', ({ maker, ids }) => maker.questions.delete(thread(ids)))],
  deleteQuestion: [1, on('questions', ({ maker, ids }) => maker.questions.delete(thread(ids)))],

  startPoll: [
    3,
    on(
      'groups',
      ({ me, ids }) =>
        me.posts.create({
          ...ids,
          text: 'Sample',
          poll: { options: ['one', 'two', 'three'], multiple: true },
        }),
      ['polls', 'postId'],
    ),
  ],
  voteInPoll: [
    6,
    on('polls', ({ me, ids, tags }) =>
      me.polls.vote({
        postId: ids.postId,
        choices: tags.map((tag) => ['one', 'two', 'three'].indexOf(tag)),
      }),
    ),
  ],
  deletePoll: [1, on('polls', ({ me, ids }) => me.posts.delete({ postId: ids.postId }))],

  announce: [
    2,
    on(
      'groups',
      ({ me, ids, n }) =>
        me.events.create({ ...ids, title: 'Sample', startsAt: startsAt(n), capacity: 1 }),
      ['events', 'eventId'],
    ),
  ],
  rsvp: [
    8,
    on('events', ({ me, ids, who, n }) =>
      me.events.rsvp({
        eventId: ids.eventId,
        status: pick(['going', 'going', 'going', 'maybe', 'declined'], who + n),
      }),
    ),
  ],
  updateEvent: [
    2,
    on('events', ({ maker, ids, n }) =>
      maker.events.update({
        eventId: ids.eventId,
        patch: { startsAt: startsAt(n), capacity: 1 + (n % 2) },
      }),
    ),
  ],
  invite: [
    3,
    on('events', (s) => {
      const whom = s.isReply ? { userId: s.me.id } : { phone: phoneOf(s.who) };
      return s.maker.events[s.n % 3 ? 'invite' : 'uninvite']({ eventId: s.ids.eventId, ...whom });
    }),
  ],
  linkPhone: [
    2,
    on(null, ({ me, who, phones }) => {
      phones.set(me.id, phoneOf(who));
      return me.events.claim();
    }),
  ],
  setHost: [
    1,
    on('events', ({ maker, me, ids, isReply }) =>
      maker.events.setHost({ eventId: ids.eventId, userId: me.id, isHost: isReply }),
    ),
  ],
  hideEvent: [
    1,
    on('events', ({ me, ids: { eventId }, n }) =>
      me.moderation[n % 3 ? 'unhide' : 'hide']({ target: { type: 'event', eventId } }),
    ),
  ],
  hideGroup: [
    1,
    on('groups', ({ me, ids, n }) =>
      me.moderation[n % 3 ? 'unhide' : 'hide']({ target: { type: 'group', ...ids } }),
    ),
  ],
  inviteToGroup: [
    1,
    on('groups', ({ maker, me, ids }) => maker.groups.invite({ ...ids, userId: me.id })),
  ],
  deleteEvent: [1, on('events', ({ me, ids }) => me.events.delete({ eventId: ids.eventId }))],
  addRequirement: [
    2,
    on('groups', ({ maker, ids }) => maker.checklists.add({ ...ids, title: 'Sample' }), [
      'requirements',
      'requirementId',
      true,
    ]),
  ],
  tick: [
    2,
    on('requirements', ({ me, ids, isReply }) => me.checklists.tick({ ...ids, done: isReply })),
  ],
  rateGroup: [
    3,
    on(
      'groups',
      rate(({ groupId }) => ({ type: 'group', groupId })),
    ),
  ],
  rateEvent: [
    4,
    on('events', async (scene) => {
      const { eventId } = scene.ids;
      const [guest] = (await scene.me.events.attendees({ eventId })).items;
      return rate(() => ({ type: 'event', eventId }))({
        ...scene,
        me: guest ? scene.as(guest.user.id) : scene.me,
      });
    }),
  ],

  grant: [
    2,
    on(null, ({ me }) => me.points.grant({ userId: me.id, currency: 'coins', amount: 10 })),
  ],
  transfer: [
    3,
    on(null, (s) =>
      s.me.points.transfer({
        userId: someoneElse(s, s.n).id,
        currency: 'coins',
        amount: 1 + (s.n % 8),
      }),
    ),
  ],
};
