import { FieldValue } from 'firebase-admin/firestore';
import { chaotically, reversed } from '../../functions/src/testing/deliveries';
import { tombstoneOf } from '../support/collections';
import { createWorld } from '../support/world';

let world, ana, ben, cy;
beforeEach(async () => {
  world = createWorld();
  [ana, ben, cy] = await world.people('ana', 'ben', 'cy');
});

const newsOf = async (who) => (await who.notifications.list()).items;
const typesOf = async (who) => (await newsOf(who)).map(({ type }) => type);

describe('questions', () => {
  const title = 'Which shoes for mud?';
  let groupId, questionId;
  beforeEach(async () => {
    ({ id: groupId } = await cy.groups.create({ name: 'Runners', access: 'open' }));
    for (const one of [ana, ben]) await one.groups.join({ groupId });
    ({ id: questionId } = await ana.questions.ask({ groupId, title, text: 'It rains.' }));
  });
  const answer = async (who) => (await who.questions.answer({ questionId, text: 'Spikes' })).id;
  const accept = (answerId) => ana.questions.accept({ questionId, answerId });

  test('answers are grouped, an acceptance is told, and nobody hears of their own', async () => {
    await ben.push.register({ token: 'phone' });
    const [answerId, latestId] = [await answer(ben), await answer(cy), await answer(ana)];
    await accept(answerId);
    await world.settle(chaotically(1));

    const subject = { type: 'question', id: questionId, title };
    expect(await newsOf(ana)).toMatchObject([
      {
        type: 'answer',
        count: 2,
        actors: [{ id: cy.id }, { id: ben.id }],
        subject,
        metadata: { answerId: latestId },
      },
    ]);
    expect(await newsOf(ben)).toMatchObject([
      { type: 'answer-accepted', actors: [{ id: ana.id }], subject, metadata: { answerId } },
    ]);
    expect(world.pushes).toMatchObject([
      {
        title: 'Sample ana',
        body: 'accepted your answer',
        data: { subjectType: 'question', subjectId: questionId },
      },
    ]);
    expect([await newsOf(cy), await world.audit()]).toEqual([[], []]);
  });

  test('an acceptance moves with its fact, and is pushed once however often it is redone', async () => {
    await ben.push.register({ token: 'phone' });
    const [bens, cys] = [await answer(ben), await answer(cy)];
    await accept(bens);
    await world.settle();
    await accept(cys);
    expect(await typesOf(ben)).toEqual([]);
    await world.settle(reversed);
    expect(await typesOf(cy)).toEqual(['answer-accepted']);

    world.clock.advance(600_000);
    await accept(bens);
    await world.settle();
    expect([await newsOf(ben), await newsOf(cy)]).toMatchObject([[{ count: 1 }], []]);
    expect(world.pushes).toHaveLength(1);
  });

  test('an edit or a vote is no news, and the title is that of now', async () => {
    const answerId = await answer(ben);
    await world.settle();
    await ana.notifications.markRead();
    await ben.questions.editAnswer({ questionId, answerId, text: 'Long spikes' });
    await cy.questions.vote({ questionId, answerId, value: 1 });
    await ana.questions.edit({ questionId, patch: { title: 'Which shoes for snow?' } });
    await world.settle();
    expect(await newsOf(ana)).toMatchObject([
      { unread: false, subject: { title: 'Which shoes for snow?' } },
    ]);
  });

  test('both go at once with whatever hides or deletes them', async () => {
    const answerId = await answer(ben);
    await accept(answerId);
    await world.settle();
    const both = async () => [...(await typesOf(ana)), ...(await typesOf(ben))];
    expect(await both()).toEqual(['answer', 'answer-accepted']);

    for (const path of [`questions/${questionId}`, `questions/${questionId}/answers/${answerId}`]) {
      await world.observer.doc(path).update({ hidden: true });
      expect(await both()).toEqual([]);
      await world.observer.doc(path).update({ hidden: false });
    }
    await ana.notifications.setPreferences({ answer: false });
    expect(await both()).toEqual(['answer-accepted']);
    await ana.notifications.setPreferences({ answer: true });
    await cy.groups.ban({ groupId, userId: ben.id });
    expect(await both()).toEqual(['answer']);
    await ana.questions.delete({ questionId });
    expect([await both(), await ana.notifications.unread()]).toEqual([[], { count: 0 }]);
  });

  test('telling the asker costs two writes', async () => {
    const costOfAnswer = async (who) => {
      await world.settle();
      world.clock.advance(60_000);
      await answer(who);
      return world.meter(() => world.settle());
    };
    // The first also takes the question off the list of unanswered ones.
    await costOfAnswer(ana);
    const [untold, told] = [await costOfAnswer(ana), await costOfAnswer(ben)];
    expect([told.reads - untold.reads, told.writes - untold.writes]).toEqual([2, 2]);
  });

  test("the asker is not in the answerer's export, and leaves no trace", async () => {
    await accept(await answer(ben));
    await world.settle();
    expect(JSON.stringify(await ben.account.export())).not.toContain('askerId');
    await ana.account.delete();
    await world.settle(chaotically(2));
    expect([await world.tracesOf(ana.id), await world.audit()]).toEqual([tombstoneOf(ana.id), []]);
  });

  test("the first release's answer and acceptance are no news, but accepting it now is", async () => {
    const answerId = await answer(ben);
    await accept(answerId);
    await world.observer
      .doc(`questions/${questionId}/answers/${answerId}`)
      .update({ askerId: FieldValue.delete(), 'acceptance.askerId': FieldValue.delete() });
    await world.settle();
    expect([await typesOf(ana), await typesOf(ben), await world.audit()]).toEqual([[], [], []]);

    await accept(null);
    await accept(answerId);
    await world.settle();
    expect([await typesOf(ana), await typesOf(ben)]).toEqual([[], ['answer-accepted']]);
  });
});

describe('lists', () => {
  let listId;
  beforeEach(async () => {
    await world.settle();
    ({ id: listId } = await ana.lists.create({ title: 'Groceries', data: {} }));
  });
  const share = (role, by = ana) => by.lists.share({ listId, userId: ben.id, role });

  test('a share is told once, whatever becomes of the role', async () => {
    await ben.push.register({ token: 'phone' });
    await share('viewer');
    await world.settle(chaotically(3));
    expect(await newsOf(ben)).toMatchObject([
      {
        type: 'list-shared',
        actors: [{ id: ana.id }],
        subject: { type: 'list', id: listId, title: 'Groceries' },
      },
    ]);

    await ben.notifications.markRead();
    await share('editor');
    await ana.lists.transfer({ listId, userId: ben.id });
    await world.settle(chaotically(4));
    expect(await newsOf(ben)).toMatchObject([{ count: 1, unread: false }]);
    expect(world.pushes).toMatchObject([{ body: 'shared a list with you: Groceries' }]);
    expect([await newsOf(ana), await world.audit()]).toEqual([[], []]);
  });

  test.each([
    ['being removed', () => share(null)],
    ['leaving', () => ben.lists.leave({ listId })],
    ['the list', () => ana.lists.delete({ listId })],
  ])('it goes at once with %s', async (_, undo) => {
    await share('editor');
    await world.settle();
    await undo();
    expect(await newsOf(ben)).toEqual([]);
    await world.settle(reversed);
    expect(await world.idsIn(`users/${ben.id}/notifications`)).toEqual([]);
    expect(await world.audit()).toEqual([]);
  });

  test('a list that is not shared costs no read or write more', async () => {
    const ofCreating = await world.meter(() => world.settle());
    await share('editor');
    const ofTelling = await world.meter(() => world.settle());
    const ofReading = await world.meter(() => ben.notifications.list());
    expect([ofCreating, ofTelling, ofReading]).toMatchObject([
      { reads: 0, writes: 0 },
      { reads: 3, writes: 3 },
      { reads: 8 },
    ]);
  });

  test("the sharer's account goes without a trace, and the list passes on", async () => {
    await share('editor');
    await world.settle();
    expect(JSON.stringify(await ben.account.export())).not.toContain('sharerId');
    await ana.account.delete();
    await world.settle(chaotically(5));
    expect(await ben.lists.get({ listId })).toMatchObject({ role: 'owner' });
    expect([await world.tracesOf(ana.id), await world.audit()]).toEqual([tombstoneOf(ana.id), []]);
  });

  test("a silent share and the first release's stay untold when the role changes", async () => {
    await share('viewer', world.as(ana.id, { silent: true }));
    await ana.lists.share({ listId, userId: cy.id, role: 'viewer' });
    await world.observer
      .doc(`lists/${listId}/members/${cy.id}`)
      .update({ sharerId: FieldValue.delete() });
    for (const { id: userId } of [ben, cy])
      await ana.lists.share({ listId, userId, role: 'editor' });
    await world.settle();
    expect([await newsOf(ben), await newsOf(cy), await world.audit()]).toEqual([[], [], []]);
  });
});
