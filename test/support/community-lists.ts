// What each list of a community is billed for. The tests and the benchmark share it.
import { times } from './bulk';
import { inGroupsOf } from '../../functions/src/testing/deliveries';

/** `size` members each do everything once. Returns the reads of a first page of `limit`, by list. */
export async function billCommunityLists(backend, { size, limit }) {
  const startsAt = '2030-06-01T18:00:00Z';
  const url = 'https://example.com/knots';
  const owner = await backend.moderator('owner');
  const { id: groupId } = await owner.groups.create({ name: 'Sample' });
  const { id: topicId } = await owner.topics.create({ groupId, names: { en: 'Knots' } });
  const { id: questionId } = await owner.questions.ask({ groupId, title: 'How?', text: 'So?' });
  const { id: postId } = await owner.posts.create({
    groupId,
    text: 'When?',
    poll: { options: ['A', 'B'] },
  });
  const { id: eventId } = await owner.events.create({
    title: 'Climb',
    startsAt: '2030-07-01T18:00:00Z',
  });
  const target = { type: 'group', groupId };

  for (const member of await backend.people(...times(size, (n) => `member${n}`))) {
    const about = { topicIds: [topicId], difficulty: 'easy', tags: ['rope'] };
    await member.groups.join({ groupId });
    const [own, asked, hosted] = await Promise.all([
      member.groups.create({ name: 'Own' }),
      member.questions.ask({ groupId, title: 'Which?', text: url, ...about }),
      member.events.create({ groupId, title: 'Walk', startsAt }),
      member.questions.answer({ questionId, text: 'So' }),
      member.posts.create({ groupId, text: 'Hi' }),
      member.comments.create({ postId, text: 'Soon' }),
      member.polls.vote({ postId, choices: [0] }),
      member.events.rsvp({ eventId, status: 'going' }),
      member.ratings.set({ target, stars: 5 }),
      owner.points.grant({ userId: owner.id, currency: 'coins', amount: 1 }),
    ]);
    await Promise.all([
      owner.groups.join({ groupId: own.id }),
      owner.questions.vote({ questionId: asked.id, value: 1 }),
      owner.events.rsvp({ eventId: hosted.id, status: 'maybe' }),
      member.questions.vote({ questionId, value: 1 }),
    ]);
  }
  // The pump ignores delays, so one counter's roll-ups can collide. The queue would retry them.
  backend.pump.retries = (error) => error.details?.reason === 'contention';
  await backend.settle(inGroupsOf(4));
  const reader = await backend.person('reader');

  const page = { groupId, limit };
  const lists = {
    members: () => reader.groups.members(page),
    'members by role': () => reader.groups.members({ ...page, role: 'member' }),
    'my groups': () => owner.groups.mine({ limit }),
    'group feed': () => reader.feeds.group(page),
    comments: () => reader.comments.list({ postId, limit }),
    topics: () => reader.topics.list(page),
    'topic overview': () => reader.topics.overview(page),
    'questions by topic and difficulty': () =>
      reader.questions.list({ ...page, topicId, difficulty: 'easy' }),
    'questions by tag and score': () =>
      reader.questions.list({ ...page, tag: 'rope', sort: 'score' }),
    'unanswered questions': () => reader.questions.list({ ...page, unanswered: true }),
    answers: () => reader.questions.answers({ questionId, limit }),
    'threads with a link': () => reader.questions.linking({ url, limit }),
    'poll results by day': () => reader.polls.results({ postId, from: '2030-01-01' }),
    attendees: () => reader.events.attendees({ eventId, limit }),
    "a group's events": () => reader.events.list(page),
    'my upcoming events': () => owner.events.upcoming({ limit }),
    ledger: () => owner.points.ledger({ currency: 'coins', limit }),
    'ledger of reputation': () => owner.points.ledger({ currency: 'reputation', limit }),
    leaderboard: () => reader.points.leaderboard({ ...page, period: 'week' }),
    rating: () => reader.ratings.get({ target }),
    "members' progress": () => owner.checklists.progress(page),
    statistics: () => reader.statistics.group({ groupId }),
  };
  const reads = {};
  for (const [name, list] of Object.entries(lists)) reads[name] = (await backend.meter(list)).reads;
  return reads;
}
