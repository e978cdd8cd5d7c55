import { topicLimits } from '../../functions/src/features/topics/limits';
import { createCommunity, outcomeOf } from '../support/community';
import { reversed } from '../../functions/src/testing/deliveries';
import { allPages, configure } from '../support/world';

let world, ana, ben, di, groupId;
beforeEach(async () => {
  ({ world, ana, ben, di, groupId } = await createCommunity({ pageSize: 2 }));
});

const reasonOf = async (call) => (await world.refused(call)).reason;
const add = async (en, parentId) =>
  (await ana.topics.create({ groupId, names: { en }, parentId })).id;
const ask = (title, ...topicIds) => ben.questions.ask({ groupId, title, text: 'How?', topicIds });
const tree = async () =>
  (await allPages(di.topics.list, { groupId, limit: 2 })).map(
    ({ path, counts }) => `${path.map(({ name }) => name).join('/')} ${counts.questions}`,
  );

test('counts include subtopics, each question once, and follow moves with the lists', async () => {
  const [gear, skills] = [await add('Gear'), await add('Skills')];
  const ropes = await add('Ropes', gear);
  const knots = await add('Knots', ropes);
  await ask('Both', ropes, knots);
  for (const title of ['Bowline', 'Hitch']) await ask(title, knots);
  await world.settle();
  expect(await tree()).toEqual(['Gear 3', 'Gear/Ropes 3', 'Gear/Ropes/Knots 3', 'Skills 0']);

  await ana.topics.move({ groupId, topicId: ropes });
  await ana.topics.move({ groupId, topicId: knots, parentId: skills });
  await world.settle(reversed);
  expect(await tree()).toEqual(['Gear 0', 'Skills 3', 'Skills/Knots 3', 'Ropes 1']);
  expect((await di.questions.list({ groupId, topicId: skills })).items).toHaveLength(3);
  expect(await world.audit()).toEqual([]);
});

test('no move makes a cycle, not even two at once, or passes the depth', async () => {
  const [a, b] = [await add('A'), await add('B')];
  const move = (topicId, parentId) =>
    outcomeOf(world.onAnotherInstance(ana).topics.move({ groupId, topicId, parentId }));
  expect((await Promise.all([move(a, b), move(b, a)])).sort()).toEqual(['ok', 'topic-cycle']);

  configure(topicLimits, { depth: 2, topics: 3 });
  const c = await add('C');
  expect([await move(a, a), (await Promise.all([move(c, a), move(c, b)])).sort()]).toEqual([
    'topic-cycle',
    ['ok', 'topic-limit'],
  ]);
  expect(await reasonOf(() => add('D'))).toBe('topic-limit');
});

test("a name falls back to a related language, to the group's, and to any", async () => {
  const { id: topicId } = await ana.topics.create({
    groupId,
    names: { en: 'Knots', 'PT-br': 'Nós', de: 'Knoten' },
  });
  const namesIn = (...languages) =>
    Promise.all(
      languages.map(
        async (language) => (await di.topics.list({ groupId, language })).items[0].name,
      ),
    );
  expect(await namesIn('de', 'de-CH', 'pt', 'ja', null)).toEqual([
    'Knoten',
    'Knoten',
    'Nós',
    'Knots',
    'Knots',
  ]);

  await ana.topics.rename({ groupId, topicId, names: { en: null } });
  expect(await namesIn('ja')).toEqual(['Knoten']);
  for (const names of [
    { de: null, 'pt-BR': null },
    { 'not a tag': 'x' },
    JSON.parse('{"__x__":"x"}'),
  ]) {
    expect(await reasonOf(() => ana.topics.rename({ groupId, topicId, names }))).toBe(
      'invalid-input',
    );
  }
});

test('the overview has the newest few of each topic', async () => {
  const gear = await add('Gear');
  const ropes = await add('Ropes', gear);
  await add('Empty');
  for (const n of [1, 2, 3]) await ask(`Rope ${n}`, ropes);
  await ask('Helmet', gear);
  await world.settle();

  const { items } = await di.topics.overview({ groupId });
  expect(items.map(({ newest }) => newest.map(({ title }) => title).join())).toEqual([
    'Helmet,Rope 3,Rope 2',
    'Rope 3,Rope 2,Rope 1',
    '',
  ]);
});

describe('a topic in use', () => {
  test("can't be deleted, though no count has noticed yet", async () => {
    const gear = await add('Gear');
    const ropes = await add('Ropes', gear);
    const { id: questionId } = await ask('Which?', ropes);
    for (const topicId of [gear, ropes]) {
      expect(await reasonOf(() => ana.topics.delete({ groupId, topicId }))).toBe('topic-in-use');
    }
    await ben.questions.delete({ questionId });
    for (const topicId of [ropes, gear]) await ana.topics.delete({ groupId, topicId });
    expect(await tree()).toEqual([]);
  });

  test.each(['ask', 'delete'])(
    'is kept or not used, when the %s is just about to commit',
    async (held) => {
      const topicId = await add('Gear');
      const calls = {
        ask: () => outcomeOf(ask('Which?', topicId)),
        delete: () => outcomeOf(ana.topics.delete({ groupId, topicId })),
      };
      // The first commit waits until the other call has made its reads, and tries to commit too.
      const { request } = world.db;
      let other, release;
      world.db.request = async (method, ...rest) => {
        if (method === 'commit' && !other) {
          other = calls[held === 'ask' ? 'delete' : 'ask']();
          await Promise.race([other, new Promise((resolve) => (release = resolve))]);
        } else if (method === 'commit') release();
        return request(method, ...rest);
      };

      const outcomes = [await calls[held](), await other].sort();
      expect([
        ['ok', 'topic-in-use'],
        ['ok', 'topic-not-found'],
      ]).toContainEqual(outcomes);
    },
  );
});

test("the audit mends a question's trail", async () => {
  const gear = await add('Gear');
  const { id } = await ask('Which?', await add('Ropes', gear));
  await world.db.doc(`questions/${id}`).update({ topicTrail: [] });
  await world.settle();

  expect(await world.audit({ repair: true })).toMatchObject([{ field: 'topicTrail' }]);
  await world.settle();
  expect(await tree()).toEqual(['Gear 1', 'Gear/Ropes 1']);
});

test('two moves that meet at one question write it once', async () => {
  const [top, a, b] = [await add('Top'), await add('A'), await add('B')];
  const { id } = await ask('Both', a, b);
  await world.settle();
  for (const topicId of [a, b]) await ana.topics.move({ groupId, topicId, parentId: top });
  const start = world.writes.length;
  await world.settle();

  expect(world.writes.slice(start).filter((path) => path === `questions/${id}`)).toHaveLength(1);
  expect(await tree()).toEqual(['Top 1', 'Top/A 1', 'Top/B 1']);
  expect(await world.refused(() => ana.topics.delete({ groupId, topicId: a }))).toMatchObject({
    questionId: id,
  });
});
