import { createCommunity, outcomeOf } from '../support/community';
import { reversed, threeTimes } from '../../functions/src/testing/deliveries';
import { allPages } from '../support/world';

let world, ana, ben, cy, di, groupId;
beforeEach(async () => {
  ({ world, ana, ben, cy, di, groupId } = await createCommunity({ pageSize: 2 }));
});

const reasonOf = async (call) => (await world.refused(call)).reason;
const ask = async (title, more, asker = ana) =>
  (await asker.questions.ask({ groupId, title, text: 'How?', ...more })).id;
const titles = async (input) =>
  (await allPages(di.questions.list, { groupId, limit: 2, ...input })).map(({ title }) => title);
const answerBy = async (person, questionId, text = 'So') =>
  (await person.questions.answer({ questionId, text })).id;

test("votes count once, can be changed and withdrawn, and are never one's own", async () => {
  const questionId = await ask('Knots');
  const scoreAfter = async (...votes) => {
    for (const [person, value] of votes) await person.questions.vote({ questionId, value });
    await world.settle(threeTimes);
    return (await di.questions.get({ questionId })).counts.score;
  };
  expect(await scoreAfter([ben, 1], [ben, 1], [cy, 1])).toBe(2);
  expect(await scoreAfter([ben, -1], [cy, -1])).toBe(-2);
  expect(await scoreAfter([cy, 0])).toBe(-1);
  expect((await ben.questions.get({ questionId })).viewer).toEqual({ vote: -1 });

  expect(await reasonOf(() => ana.questions.vote({ questionId, value: 1 }))).toBe('own-vote');
  expect(await reasonOf(() => di.questions.vote({ questionId, value: 1 }))).toBe('not-member');
  expect(await reasonOf(() => ben.questions.vote({ questionId, value: 2 }))).toBe('invalid-input');
});

test('answers are listed best first, across pages', async () => {
  const questionId = await ask('Knots');
  for (const value of [0, -1, 1]) {
    const answerId = await answerBy(ben, questionId, `Scores ${value}`);
    await cy.questions.vote({ questionId, answerId, value });
  }
  await world.settle(reversed);

  const answers = await allPages(di.questions.answers, { questionId, limit: 1 });
  expect(answers.map(({ text, counts }) => [text, counts.score])).toEqual(
    [1, 0, -1].map((n) => [`Scores ${n}`, n]),
  );
  expect((await di.questions.get({ questionId })).counts).toEqual({ score: 0, answers: 3 });
});

test('the asker accepts one answer, also of two at once, and none once it is deleted', async () => {
  const questionId = await ask('Knots');
  const ids = [await answerBy(ben, questionId), await answerBy(cy, questionId)];
  expect(await reasonOf(() => ben.questions.accept({ questionId, answerId: ids[0] }))).toBe(
    'not-author',
  );
  await Promise.all(
    ids.map((answerId) => world.onAnotherInstance(ana).questions.accept({ questionId, answerId })),
  );

  const { acceptedAnswerId: answerId } = await di.questions.get({ questionId });
  const { items } = await di.questions.answers({ questionId });
  expect(items.filter(({ accepted }) => accepted)).toMatchObject([{ id: answerId }]);
  await ana.questions.delete({ questionId, answerId });
  expect(await di.questions.get({ questionId })).toMatchObject({
    acceptedAnswerId: null,
    solved: false,
  });
});

test('the lists follow edits, answers and votes, and drop a question before any event', async () => {
  const { id: topicId } = await ana.topics.create({ groupId, names: { en: 'Knots' } });
  const one = await ask('One', { topicIds: [topicId], difficulty: 'easy', tags: ['#Rope'] });
  const two = await ask('Two', { topicIds: [topicId], difficulty: 'hard' });
  await ask('Three', { difficulty: 'easy' });
  await ben.questions.vote({ questionId: one, value: 1 });
  await ben.questions.vote({ questionId: two, value: -1 });
  await answerBy(ben, two);
  await world.settle(reversed);
  const lists = () =>
    Promise.all(
      [
        { topicId },
        { difficulty: 'easy' },
        { topicId, difficulty: 'easy' },
        { tag: 'rope' },
        { unanswered: true },
      ].map(async (filter) => (await titles(filter)).join()),
    );
  expect(await lists()).toEqual(['Two,One', 'Three,One', 'One', 'One', 'Three,One']);
  expect(await titles({ sort: 'score' })).toEqual(['One', 'Three', 'Two']);

  await ana.questions.edit({ questionId: one, patch: { topicIds: null, tags: [] } });
  await ana.questions.edit({ questionId: two, patch: { difficulty: 'easy' } });
  expect(await lists()).toEqual(['Two', 'Three,One', '', '', 'Three,One']);
  await world.settle(reversed);
  expect(await lists()).toEqual(['Two', 'Three,Two,One', 'Two', '', 'Three,One']);
});

test('a list has a preview that splits no character, and not the text', async () => {
  const family = '👩‍👩‍👧‍👦';
  const questionId = await ask('Long', { text: family.repeat(5000) });
  await world.settle();

  const [summary] = (await di.questions.list({ groupId })).items;
  expect([summary.preview, summary.text]).toEqual([`${family.repeat(200)}…`, undefined]);
  expect((await di.questions.get({ questionId })).text).toBe(family.repeat(5000));
});

test('a thread is found once by a URL in its question or its answers', async () => {
  const linking = () =>
    allPages(di.questions.linking, { url: 'http://Example.com/knots/' }).then((found) =>
      found.map(({ title }) => title),
    );
  const one = await ask('One', { text: 'See https://example.com/knots#bowline.' });
  await answerBy(ben, one, 'Yes: https://www.example.com/knots');
  await ask('Other', { text: 'https://example.com/ropes' });
  const two = await ask('Two');
  const answerId = await answerBy(ben, two, 'https://example.com/knots');
  await world.settle();
  expect(await linking()).toEqual(['Two', 'One']);

  await ben.questions.editAnswer({ questionId: two, answerId, text: 'Never mind' });
  await world.settle();
  expect(await linking()).toEqual(['One']);
  await ana.groups.update({ groupId, patch: { access: 'private' } });
  expect(await linking()).toEqual([]);
});

test('a moderator of the group refiles and deletes, but rewrites nothing', async () => {
  const questionId = await ask('Mine', {}, ben);
  const edit = (person, patch, ifVersion) =>
    outcomeOf(person.questions.edit({ questionId, patch, ifVersion }));
  expect([
    await edit(cy, { tags: ['x'] }),
    await edit(ana, { text: 'Other' }),
    await edit(ana, { tags: ['x'] }),
    await edit(ben, { title: 'Late' }, 0),
    await outcomeOf(cy.questions.delete({ questionId })),
  ]).toEqual(['not-author', 'not-author', 'ok', 'stale-version', 'not-author']);

  await cy.questions.vote({ questionId, answerId: await answerBy(ana, questionId), value: 1 });
  await ana.questions.delete({ questionId });
  await world.settle(reversed);
  expect(await world.tracesOf(questionId)).toEqual([]);
});

test('a question and an answer are reported and hidden like other content', async () => {
  const mod = await world.moderator();
  const questionId = await ask('Spam');
  const targets = [
    { type: 'answer', questionId, answerId: await answerBy(ben, questionId) },
    { type: 'question', questionId },
  ];
  for (const target of targets) await di.moderation.report({ target, reason: 'spam' });
  await world.settle();

  await mod.moderation.hide({ target: targets[0] });
  expect((await di.questions.answers({ questionId })).items).toEqual([]);
  await mod.moderation.hide({ target: targets[1] });
  expect([await titles(), (await ana.questions.get({ questionId })).hidden]).toEqual([[], true]);
});

test.each([
  ['tag', { tag: 'rope', difficulty: 'easy' }],
  ['unanswered', { unanswered: true, difficulty: 'easy' }],
  ['cursor', { sort: 'score', cursor: Buffer.from('1.0.questionIndex/a').toString('base64url') }],
])('a list is refused for its %s', async (field, input) => {
  expect(await world.refused(() => di.questions.list({ groupId, ...input }))).toMatchObject({
    field,
  });
});

test('links are found in Markdown and in any spelling, and a tag may have any sign', async () => {
  const url = 'https://example.com/café';
  const texts = [`[${url}](${url})`, `**${url}**`, `\`${url}\``, 'https://example.com/caf%c3%a9'];
  for (const text of texts) await ask('Link', { text, tags: ['C#'] });
  await world.settle();

  expect((await di.questions.linking({ url })).items).toHaveLength(texts.length);
  expect(await titles({ tag: 'c#' })).toHaveLength(texts.length);
});
