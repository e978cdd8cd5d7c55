import { createCommunity, day } from '../support/community';
import { threeTimes } from '../../functions/src/testing/deliveries';

test("a group's statistics come from derived data alone", async () => {
  const { world, ana, ben, cy, di, groupId } = await createCommunity();
  const topicIds = [];
  for (const en of ['Gear', 'Knots', 'Trips'])
    topicIds.push((await ana.topics.create({ groupId, names: { en } })).id);
  const ask = (person, topicId) =>
    person.questions.ask({ groupId, title: 'How?', text: 'So?', topicIds: [topicId] });
  await ask(ben, topicIds[0]);
  const { id: questionId } = await ask(ben, topicIds[1]);
  world.clock.advance(2 * day);
  await cy.questions.answer({ questionId, text: 'So' });
  await ben.posts.create({ groupId, text: 'Hi' });
  await cy.posts.delete({ postId: (await cy.posts.create({ groupId, text: 'Oops' })).id });
  await world.settle(threeTimes);

  const requests = [];
  world.traffic.on('request', (_, request) => requests.push(JSON.stringify(request)));
  expect(await di.statistics.group({ groupId })).toMatchObject({
    topContributors: [
      { user: { id: ben.id }, contributions: 3 },
      { user: { id: cy.id }, contributions: 1 },
    ],
    activeTopics: [
      { name: 'Knots', contributions: 2 },
      { name: 'Gear', contributions: 1 },
    ],
    newestTopics: [{ name: 'Trips' }, { name: 'Knots' }, { name: 'Gear' }],
    days: [
      { day: '2030-01-01', members: 3, posts: 0, questions: 2, answers: 0 },
      { day: '2030-01-03', members: 0, posts: 1, questions: 0, answers: 1 },
    ],
  });
  expect(requests.join()).toContain('groupDays');
  expect(requests.join()).not.toMatch(/posts|questions|answers/);

  expect((await di.statistics.group({ groupId, from: '2030-01-02' })).days).toHaveLength(1);
  expect(
    await world.refused(() => di.statistics.group({ groupId, from: '2020-01-01' })),
  ).toMatchObject({ field: 'from' });
});
