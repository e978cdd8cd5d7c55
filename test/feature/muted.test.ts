import { allPages, createWorld } from '../support/world';

test('excludeMuted leaves a muted person out of each list that many people write to', async () => {
  const world = createWorld();
  const [ana, ben, cy] = await world.people('ana', 'ben', 'cy');
  const { id: postId } = await ana.posts.create({ text: 'Hello' });
  const { id: groupId } = await ana.groups.create({ name: 'Climbers' });
  const { id: questionId } = await ana.questions.ask({ groupId, title: 'How?', text: 'So?' });
  for (const person of [ben, cy]) {
    await person.posts.create({ text: '#tea' });
    await person.comments.create({ postId, text: 'Hi' });
    await person.likes.set({ postId });
    await person.reposts.set({ postId });
    await person.groups.join({ groupId });
    await person.questions.ask({ groupId, title: 'Why?', text: 'So?', tags: ['rope'] });
    await person.questions.answer({ questionId, text: 'So.' });
  }
  await world.settle();
  await ana.graph.mute({ userId: ben.id });

  for (const [list, input] of [
    [ana.posts.list, { tag: 'tea' }],
    [ana.comments.list, { postId }],
    [ana.likes.list, { postId }],
    [ana.reposts.list, { postId }],
    [ana.questions.list, { groupId, tag: 'rope' }],
    [ana.questions.answers, { questionId }],
  ]) {
    const handles = async (more) =>
      (await allPages(list, { ...input, ...more, limit: 1 }))
        .map(({ author, user }) => (author ?? user).handle)
        .sort();
    expect(await handles()).toEqual(['ben', 'cy']);
    expect(await handles({ excludeMuted: true })).toEqual(['cy']);
  }
});

test("it also leaves out others' quotes of them, as the home feed does", async () => {
  const world = createWorld();
  const [ana, ben, cy] = await world.people('ana', 'ben', 'cy');
  const { id: quoteOf } = await ben.posts.create({ text: 'Hello' });
  await cy.posts.create({ text: '#tea', quoteOf });
  await ana.graph.mute({ userId: ben.id });

  expect((await ana.posts.list({ tag: 'tea' })).items).toHaveLength(1);
  expect((await ana.posts.list({ tag: 'tea', excludeMuted: true })).items).toEqual([]);
});
