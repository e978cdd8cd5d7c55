// What each action is billed for, with all that it triggers, while no counter is busy.
import assert from 'node:assert/strict';
import { feedLimits } from '../functions/src/derive/limits';
import { countOf, times, writeRosters } from '../test/support/bulk';
import { costOf, countsOf } from './cost';
import { median, request, withBackend } from './tools';

const scenes = {
  async social(backend, bill) {
    const [ana, ben] = await backend.people('ana', 'ben');
    for (let n = 0; n < feedLimits.backfill; n++) await ana.posts.create({ text: 'Earlier' });
    const cy = backend.caller('cy-id');

    await bill('Create a profile', cy.profiles.create, { handle: 'cy', displayName: 'Sample cy' });
    await bill('First follow ever, of someone without posts', cy.graph.follow, { userId: ben.id });
    await bill('Follow someone with 50 posts', cy.graph.follow, { userId: ana.id });
    await bill('Post, without followers', cy.posts.create, { text: 'Tea' });
    const location = { latitude: 38.7, longitude: -9.1 };
    await bill('Post with a location', cy.posts.create, { text: 'Tea', location });
    const { id: postId } = await bill(
      'Post with a tag that is new to its author',
      cy.posts.create,
      { text: '#tea' },
    );
    await bill('Post with that tag again', cy.posts.create, { text: '#tea' });
    await bill("Edit a post's text", cy.posts.edit, { postId, patch: { text: 'More #tea' } });
    await bill('Like', ben.likes.set, { postId });
    await bill('Unlike', ben.likes.clear, { postId });
    await bill('Comment', ben.comments.create, { postId, text: 'Hi' });
    await bill('Repost, to one follower', ben.reposts.set, { postId });
    await bill('List two notifications', cy.notifications.list, {});
    await bill('Count two unread ones', cy.notifications.unread, {});
    await bill('Delete a post with a comment and a repost', cy.posts.delete, { postId });
    await bill('First message to someone', ben.messages.send, { userId: cy.id, text: 'Hi' });
    await bill('A further message', ben.messages.send, { userId: cy.id, text: 'Tea?' });
    await bill('Inbox with one conversation', cy.messages.conversations, {});
    await bill('Rename a user who has 50 posts', ana.profiles.rename, { handle: 'anna' });
    await bill('Unfollow, with 50 of their posts in the feed', cy.graph.unfollow, {
      userId: ana.id,
    });
    const { id: listId } = await bill('Create a list', ana.lists.create, {
      title: 'List',
      data: 0,
    });
    const patch = [{ op: 'offset', path: '', value: 1 }];
    await bill('Patch a short list', ana.lists.patch, { listId, patch });
    await bill('Swipe', ana.discovery.swipe, { userId: ben.id, like: true });
    await bill('Swipe that makes a match', ben.discovery.swipe, { userId: ana.id, like: true });
  },

  async feeds(backend, bill) {
    const [reader, ...authors] = await backend.people('reader', ...times(21, (n) => `author${n}`));
    for (const { id } of authors) await reader.graph.follow({ userId: id });
    await backend.settle();
    await Promise.all(authors.map(({ posts }) => posts.create({ text: 'Hello' })));
    await backend.settle();
    backend.clock.advance(feedLimits.visitEveryMs);
    await bill('First feed page in 12 hours', reader.feeds.home, {});
    const { items } = await bill('Feed page, by 20 authors', reader.feeds.home, {});
    assert.equal(items.length, 20);

    await writeRosters(
      backend.observer,
      times(200, (n) => [`follower${n}`, reader.id]),
    );
    const { id } = await bill('Post to 200 followers', reader.posts.create, { text: 'To many' });
    const entries = backend.observer.collectionGroup('feed').where('via.item', '==', id);
    assert.equal(await countOf(entries), 200);
  },

  async communities(backend, bill) {
    const [ana, ben] = [await backend.moderator('ana'), await backend.person('ben')];
    const { id: groupId } = await bill('Create a group', ana.groups.create, { name: 'Sample' });
    await bill('Join a group', ben.groups.join, { groupId });
    const { id: topicId } = await bill('Add a topic', ana.topics.create, {
      groupId,
      names: { en: 'Knots' },
    });
    const { id: questionId } = await bill(
      'Ask a question, with a topic and a tag',
      ana.questions.ask,
      {
        groupId,
        title: 'How?',
        text: 'So?',
        topicIds: [topicId],
        tags: ['rope'],
      },
    );
    const { id: answerId } = await bill('Answer', ben.questions.answer, { questionId, text: 'So' });
    await bill('Vote on a question', ben.questions.vote, { questionId, value: 1 });
    await bill('Accept an answer', ana.questions.accept, { questionId, answerId });
    const poll = { options: ['A', 'B'] };
    const { id: postId } = await bill('Post in a group', ana.posts.create, {
      groupId,
      text: 'When?',
      poll,
    });
    await bill('Vote in a poll', ben.polls.vote, { postId, choices: [0] });
    const event = { title: 'Climb', startsAt: '2030-06-01T18:00:00Z', capacity: 1 };
    const { id: eventId } = await bill('Create an event', ana.events.create, event);
    await bill('RSVP', ben.events.rsvp, { eventId, status: 'going' });
    await bill('Rate', ben.ratings.set, { target: { type: 'event', eventId }, stars: 5 });
    await ana.points.grant({ userId: ana.id, currency: 'coins', amount: 5 });
    await bill('Transfer points', ana.points.transfer, {
      userId: ben.id,
      currency: 'coins',
      amount: 1,
    });
    const { id: requirementId } = await bill(
      'Add a requirement to a checklist',
      ana.checklists.add,
      {
        groupId,
        title: 'Belay',
      },
    );
    await bill('Tick a requirement', ben.checklists.tick, { groupId, requirementId, done: true });
  },

  async formulas(backend, bill) {
    const [buyer, ...sellers] = await backend.people('buyer', ...times(20, (n) => `seller${n}`));
    const formula = { name: 'price', expression: 'max(50, time * 20)' };
    for (const { formulas } of sellers) await formulas.set(formula);
    await bill('Store a formula', buyer.formulas.set, formula);
    const job = { name: 'price', inputs: { time: 3 } };
    const userIds = sellers.map(({ id }) => id);
    await bill('Evaluate a formula', buyer.formulas.evaluate, { ...job, userId: userIds[0] });
    await bill("Compare 20 users' formulas", buyer.formulas.compare, { ...job, userIds });
  },

  async logs(backend, bill) {
    const { journal, funnels } = await backend.admin('ana');
    await bill('Add a journal entry', journal.add, { states: ['happy', 'tired'] });
    const range = { from: '2000-01-01', to: '2100-01-01', timeZone: 'UTC' };
    await bill("A journal's totals, of six states", journal.totals, range);
    const batchOf = (...names) => ({
      sessionId: 'visit',
      actions: names.map((name) => ({ name })),
    });
    await bill('Track a batch of actions', funnels.track, batchOf('scroll', 'tap'));
    await bill('Track a batch that enters a named funnel', funnels.track, batchOf('open', 'tap'));
  },
};

/** The cost of each action, by name. */
export async function billActions({ isAudited = false } = {}) {
  const costs = {};
  for (const scene of Object.values(scenes)) {
    await withBackend(async (backend) => {
      await scene(backend, async (name, operation, input) => {
        await backend.settle();
        backend.clock.advance(60_000);
        let result;
        costs[name] = await costOf(backend, async () => {
          result = await operation(request(input));
          await backend.settle();
        });
        return result;
      });
      // An audit would find no follows behind the 200 followers.
      if (isAudited && scene !== scenes.feeds) assert.deepEqual(await backend.audit(), []);
    });
  }
  return costs;
}

export async function measureActions() {
  const warmUp = await billActions({ isAudited: true });
  const rounds = [];
  while (rounds.length < 5) rounds.push(await billActions());

  const figures = {};
  for (const [name, cost] of Object.entries(warmUp)) {
    const costs = rounds.map((round) => round[name]);
    for (const one of costs) assert.deepEqual(countsOf(one), countsOf(cost), `${name} varies.`);
    const medians = Object.keys(cost).map((key) => [key, median(costs.map((one) => one[key]))]);
    figures[name] = Object.fromEntries(medians);
  }
  return { figures };
}
