import { createCommunity, outcomeOf } from '../support/community';

let world, ana, ben, groupId;
beforeEach(async () => {
  ({ world, ana, ben, groupId } = await createCommunity());
});

const add = (en, more) => ana.topics.create({ groupId, names: { en }, ...more });
const ask = ({ id }) => ben.questions.ask({ groupId, title: 'How?', text: 'So?', topicIds: [id] });

test('just the topics that are not in use can be deleted, whatever their counts say', async () => {
  const parent = await add('Parent');
  await add('Child', { parentId: parent.id });
  const [hidden, emptied, fresh] = [await add('Hidden'), await add('Emptied'), await add('Fresh')];
  const [toHide, toDelete] = [await ask(hidden), await ask(emptied)];
  const mod = await world.moderator();
  await mod.moderation.hide({ target: { type: 'question', questionId: toHide.id } });
  await world.settle();
  await ben.questions.delete({ questionId: toDelete.id });
  await ask(fresh);

  const { items } = await ana.topics.list({ groupId });
  const inUse = items.map((topic) => topic.inUse);
  expect((await ana.topics.overview({ groupId })).items.map((one) => one.inUse)).toEqual(inUse);
  const seen = [];
  for (const { id: topicId, name, counts, inUse } of items) {
    const outcome = await outcomeOf(ana.topics.delete({ groupId, topicId }));
    seen.push([name, counts.questions, inUse, outcome]);
  }
  expect(seen).toEqual([
    ['Parent', 0, true, 'topic-in-use'],
    ['Child', 0, false, 'ok'],
    ['Hidden', 0, true, 'topic-in-use'],
    ['Emptied', 1, false, 'ok'],
    ['Fresh', 0, true, 'topic-in-use'],
  ]);
  const renamed = ({ id }) => ana.topics.rename({ groupId, topicId: id, names: { de: 'Neu' } });
  expect([(await renamed(parent)).inUse, (await renamed(fresh)).inUse]).toEqual([false, true]);
});

test('a result that the first release stored is repeated without a bin', async () => {
  const first = await add('Knots', { requestId: 'add' });
  expect(first.inUse).toBe(false);
  const [record] = (await world.observer.collection(`users/${ana.id}/requests`).get()).docs;
  await record.ref.update({ result: JSON.stringify({ ...first, inUse: undefined }) });
  expect(await add('Knots', { requestId: 'add' })).toEqual({ ...first, inUse: true });
});

test('a topic costs two reads, or one if it has subtopics, however many questions it has', async () => {
  const parent = await add('Parent');
  const reads = async () => (await world.meter(() => ana.topics.list({ groupId }))).reads;
  const alone = await reads();
  const child = await add('Child', { parentId: parent.id });
  for (let n = 0; n < 3; n++) await ask(child);
  expect([alone, await reads()]).toEqual([6, 7]);
});
