// Access × viewer × read path, for the rules and the callables alike. The viewer starts as a member
// of an open group, and no event is delivered after that.
import { outcomeOf, soon } from '../support/community';
import { createRuledWorld, isAllowed } from '../support/rules';

let owner, viewer, groupId;
const onViewer = () => ({ groupId, userId: viewer.id });
const leave = () => viewer.groups.leave({ groupId });

/** Each: what turns a member into this viewer, and the kinds of group in which they then read. */
const table = {
  'a member': [[], ['open', 'approval', 'private']],
  'one who has left': [[leave], ['open']],
  'one who is invited': [[leave, () => owner.groups.invite(onViewer())], ['open']],
  'one who is banned': [[() => owner.groups.ban(onViewer())], []],
  'a member who blocks the author': [[() => viewer.graph.block({ userId: owner.id })], []],
  'a member of a deleted group': [[() => owner.groups.delete({ groupId })], []],
};

test.each(Object.keys(table))('%s', async (role) => {
  const { world, dbOf } = await createRuledWorld();
  [owner, viewer] = await world.people('owner', 'viewer');
  ({ id: groupId } = await owner.groups.create({ name: 'Climbers' }));
  await viewer.groups.join({ groupId });
  await viewer.graph.follow({ userId: owner.id });
  const text = 'Secret for @viewer https://example.com';
  const { id: postId } = await owner.posts.create({ groupId, text, poll: { options: ['A', 'B'] } });
  const { id: topicId } = await owner.topics.create({ groupId, names: { en: 'Knots' } });
  const { id: questionId } = await owner.questions.ask({
    groupId,
    title: 'Secret',
    text,
    topicIds: [topicId],
  });
  const { id: eventId } = await owner.events.create({ groupId, title: 'Secret', startsAt: soon });
  await viewer.bookmarks.set({ postId });
  await viewer.events.rsvp({ eventId, status: 'going' });
  await world.settle();

  const works = async (call) => (await outcomeOf(call)) === 'ok';
  const shows = async (call) =>
    (await works(call)) && JSON.stringify(await call).includes('Secret');
  const paths = {
    'rules: get': () => isAllowed(dbOf(viewer).doc(`posts/${postId}`).get()),
    post: () => shows(viewer.posts.get({ postId })),
    history: () => shows(viewer.posts.history({ postId })),
    comments: () => works(viewer.comments.list({ postId })),
    poll: () => works(viewer.polls.results({ postId })),
    feed: () => shows(viewer.feeds.group({ groupId })),
    activity: () => shows(viewer.feeds.activity()),
    bookmarks: () => shows(viewer.bookmarks.list()),
    notifications: () => shows(viewer.notifications.list()),
    question: () => shows(viewer.questions.get({ questionId })),
    answers: () => works(viewer.questions.answers({ questionId })),
    questions: () => shows(viewer.questions.list({ groupId })),
    overview: () => shows(viewer.topics.overview({ groupId })),
    links: () => shows(viewer.questions.linking({ url: 'https://example.com' })),
    event: () => shows(viewer.events.get({ eventId })),
    attendees: () => works(viewer.events.attendees({ eventId })),
    events: () => shows(viewer.events.list({ groupId })),
    upcoming: () => shows(viewer.events.upcoming()),
  };

  const [changes, readable] = table[role];
  for (const change of changes) await change();
  for (const access of ['open', 'approval', 'private']) {
    await outcomeOf(owner.groups.update({ groupId, patch: { access } }));
    const reached = [];
    for (const [name, reaches] of Object.entries(paths)) if (await reaches()) reached.push(name);
    expect([access, reached]).toEqual([
      access,
      readable.includes(access) ? Object.keys(paths) : [],
    ]);
  }
});

test('an author reads their post only for as long as its group is open to them', async () => {
  const { world, dbOf } = await createRuledWorld();
  [owner, viewer] = await world.people('owner', 'viewer');
  ({ id: groupId } = await owner.groups.create({ name: 'Climbers' }));
  await viewer.groups.join({ groupId });
  const { id } = await viewer.posts.create({ groupId, text: 'Hi' });
  const mayGet = () => isAllowed(dbOf(viewer).doc(`posts/${id}`).get());

  expect(await mayGet()).toBe(true);
  await owner.groups.ban(onViewer());
  expect(await mayGet()).toBe(false);
});
