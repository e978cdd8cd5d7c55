// Works out naively what follows from the stored facts of groups, and compares. It uses nothing of
// the product, apart from the calls that list questions.
import { allPages } from '../support/backend';
import { expectOnlyTombstone, inPath } from './traces';

const dayOf = (time) => time.toDate().toISOString().slice(0, 10);
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

function mondayOf(time) {
  const date = time.toDate();
  while (date.getUTCDay() !== 1) date.setUTCDate(date.getUTCDate() - 1);
  return date.toISOString().slice(0, 10);
}

const factNames = [
  'groups',
  'memberships',
  'topicTrees',
  'questions',
  'answers',
  'votes',
  'posts',
  'ballots',
  'events',
  'guests',
  'ratings',
  'phoneInvites',
  'checklists',
  'progress',
  'wallets',
  'ledger',
];
const tallyNames = ['topicCounts', 'topicActivity', 'groupDays', 'pollDays', 'standings', 'scores'];

export async function expectCommunitiesToAddUp({ world, model }) {
  const stored = {};
  for (const name of [...factNames, ...tallyNames, 'earnings', 'questionIndex']) {
    stored[name] = (await world.observer.collectionGroup(name).get()).docs.map((doc) => ({
      ...doc.data(),
      id: doc.id,
      path: doc.ref.path,
      parentId: doc.ref.parent.parent?.id,
    }));
  }
  expectNoOrphans(stored);
  expectInvariants(stored);
  expect(numbersIn(stored)).toEqual(numbersFrom(stored));
  await expectLists(world, stored);
  for (const userId of model.deletedIds) {
    await expectOnlyTombstone(world, userId, [inPath(userId), `"${userId}"`]);
  }
}

function expectNoOrphans(stored) {
  const paths = new Set(factNames.flatMap((name) => stored[name].map(({ path }) => path)));
  const parentsOf = ({ path, groupId, eventId, answerId, parentId }) => [
    path.split('/').length > 2 &&
      !path.startsWith('users/') &&
      path.split('/').slice(0, 2).join('/'),
    groupId && `groups/${groupId}`,
    eventId && `events/${eventId}`,
    answerId && `questions/${parentId}/answers/${answerId}`,
  ];
  const parents = factNames.flatMap((name) => stored[name].flatMap(parentsOf));
  expect(parents.filter((path) => path && !paths.has(path))).toEqual([]);
}

function expectInvariants({
  groups,
  memberships,
  posts,
  questions,
  events,
  guests,
  wallets,
  ledger,
}) {
  for (const { id, name, owners } of groups) {
    const actual = memberships.filter(({ groupId, role }) => groupId === id && role === 'owner');
    expect([owners, owners > 0]).toEqual([actual.length, true]);
    for (const { group } of [...posts, ...questions, ...events].filter(
      ({ groupId }) => groupId === id,
    )) {
      expect(group).toEqual({ id, name });
    }
  }
  for (const { id, counts, capacity, startsAt } of events) {
    const own = guests.filter(({ eventId }) => eventId === id);
    const withStatus = (wanted) => own.filter(({ status }) => status === wanted).length;
    expect(counts).toEqual({
      going: withStatus('going'),
      maybe: withStatus('maybe'),
      waitlisted: withStatus('waitlisted'),
    });
    expect(counts.going).toBe(Math.min(capacity, counts.going + counts.waitlisted));
    const timesOf = (wanted) =>
      own.filter(({ status }) => status === wanted).map(({ createdAt }) => createdAt.toMillis());
    expect(Math.max(0, ...timesOf('going'))).toBeLessThan(Math.min(...timesOf('waitlisted')));
    expect(own.filter((guest) => !guest.startsAt.isEqual(startsAt))).toEqual([]);
  }
  // What one paid, the other got, unless either has since been deleted.
  expect(sum(ledger.filter(({ otherId }) => otherId).map(({ amount }) => amount))).toBe(0);
  for (const { parentId, balance } of wallets) {
    const lines = ledger.filter((line) => line.parentId === parentId);
    expect([balance, balance >= 0]).toEqual([sum(lines.map(({ amount }) => amount)), true]);
  }
}

/** Sums by name, without those that are 0. */
class Sums {
  #sums = {};
  add(name, by = 1) {
    this.#sums[name] = (this.#sums[name] ?? 0) + by;
  }
  get all() {
    return Object.fromEntries(Object.entries(this.#sums).filter(([, total]) => total !== 0));
  }
}

function numbersIn(stored) {
  const sums = new Sums();
  for (const { path, count } of tallyNames.flatMap((name) => stored[name])) sums.add(path, count);
  for (const { parentId, amount } of stored.earnings) sums.add(`earned by ${parentId}`, amount);
  for (const { id, score } of stored.questionIndex) sums.add(`listed score of ${id}`, score);
  const maps = {
    groups: ['counts', 'stars'],
    events: ['stars'],
    questions: ['counts'],
    answers: ['counts'],
    posts: ['pollTotals'],
  };
  for (const [name, fields] of Object.entries(maps)) {
    for (const doc of stored[name]) {
      for (const [key, by] of fields.flatMap((field) => Object.entries(doc[field])))
        sums.add(`${doc.path} ${key}`, by);
    }
  }
  return sums.all;
}

function trailOf({ topicTrees }, { groupId, topicIds }) {
  const { topics = [] } = topicTrees.find(({ parentId }) => parentId === groupId) ?? {};
  const up = (id) => (id ? [id, ...up(topics.find((topic) => topic.id === id).parentId)] : []);
  return [...new Set(topicIds.flatMap(up))];
}

function numbersFrom(stored) {
  const sums = new Sums();
  const answers = stored.answers.filter(({ hidden }) => !hidden);
  const earn = ({ authorId, groupId }, amount, time) => {
    sums.add(`earned by ${authorId}`, amount);
    sums.add(`users/${authorId}/scores/reputation`, amount);
    for (const board of ['all', mondayOf(time)])
      sums.add(`groups/${groupId}/boards/${board}/standings/${authorId}`, amount);
  };

  const members = stored.memberships.filter(({ status }) => status === 'member');
  for (const { groupId } of members) sums.add(`groups/${groupId} members`);
  for (const [kind, facts] of Object.entries({
    members,
    posts: stored.posts,
    questions: stored.questions,
    answers,
  })) {
    for (const { groupId, authorId, createdAt } of facts) {
      sums.add(`groups/${groupId}/groupDays/${kind}-${dayOf(createdAt)}`);
      if (authorId) sums.add(`groups/${groupId}/boards/contributions/standings/${authorId}`);
    }
  }
  for (const question of stored.questions) {
    const { id, path, groupId, authorId, topicIds, acceptedAnswerId } = question;
    const own = answers.filter(({ parentId }) => parentId === id);
    sums.add(`${path} answers`, own.length);
    for (const topicId of trailOf(stored, question))
      sums.add(`groups/${groupId}/topicCounts/${topicId}`);
    for (const topicId of topicIds)
      sums.add(`groups/${groupId}/topicActivity/${topicId}`, 1 + own.length);
    const accepted = own.find((answer) => answer.id === acceptedAnswerId);
    if (accepted) sums.add(`${path} accepted`);
    if (accepted && accepted.authorId !== authorId) earn(accepted, 15, accepted.acceptance.at);
  }
  for (const vote of stored.votes) {
    const { parentId, answerId, value, createdAt } = vote;
    sums.add(`questions/${parentId}${answerId ? `/answers/${answerId}` : ''} score`, value);
    if (!answerId) sums.add(`listed score of ${parentId}`, value);
    // What is hidden earns no reputation.
    if (!answerId || answers.some(({ id }) => id === answerId))
      earn(vote, value > 0 ? 10 : -2, createdAt);
  }
  for (const { parentId, choices, createdAt } of stored.ballots) {
    for (const total of ['voters', ...choices]) {
      sums.add(`posts/${parentId} ${total}`);
      sums.add(`posts/${parentId}/pollDays/${total}-${dayOf(createdAt)}`);
    }
  }
  for (const { groupId, eventId, stars } of stored.ratings)
    sums.add(`${groupId ? `groups/${groupId}` : `events/${eventId}`} ${stars}`);
  return sums.all;
}

async function expectLists(world, stored) {
  const { questions } = world.caller('onlooker');
  const answersTo = ({ id }) =>
    stored.answers.filter(({ parentId, hidden }) => parentId === id && !hidden);
  const expectToList = async (list, input, belongs) => {
    const listed = (await allPages(list, input)).map(({ id }) => id);
    expect([input, listed.sort()]).toEqual([
      input,
      stored.questions
        .filter(({ groupId }) => stored.groups.some((one) => one.id === groupId && !one.hiddenFrom))
        .filter(belongs)
        .map(({ id }) => id)
        .sort(),
    ]);
  };

  for (const { id: groupId } of stored.groups.filter(({ hiddenFrom }) => !hiddenFrom)) {
    const topics = stored.topicTrees.find(({ parentId }) => parentId === groupId)?.topics ?? [];
    const filters = [
      {},
      { tag: 'one' },
      { unanswered: true },
      { difficulty: 'easy' },
      ...topics.flatMap(({ id: topicId }) => [{ topicId }, { topicId, difficulty: 'hard' }]),
    ];
    for (const filter of filters) {
      const { tag, unanswered, difficulty, topicId } = filter;
      await expectToList(
        questions.list,
        { groupId, ...filter },
        (one) =>
          one.groupId === groupId &&
          (!tag || one.tags.includes(tag)) &&
          (!unanswered || answersTo(one).length === 0) &&
          (!difficulty || one.difficulty === difficulty) &&
          (!topicId || trailOf(stored, one).includes(topicId)),
      );
    }
  }
  await expectToList(questions.list, {}, () => true);
  await expectToList(questions.list, { unanswered: true }, (one) => answersTo(one).length === 0);
  const url = 'https://example.com/one';
  await expectToList(questions.linking, { url }, (one) =>
    [one, ...answersTo(one)].some(({ text }) => text.includes(url)),
  );
}
