// What groups, questions, polls, events and points are billed for, with all that they trigger.
import assert from 'node:assert/strict';
import { billCommunityLists } from '../test/support/community-lists';
import { billing, withBackend } from './tools';

const billActions = () =>
  withBackend(async (backend) => {
    const [ana, ben] = [await backend.moderator('ana'), await backend.person('ben')];
    const { figures, bill } = billing(backend);

    const { id: groupId } = await bill('create a group', ana.groups.create, { name: 'Sample' });
    await bill('join a group', ben.groups.join, { groupId });
    const { id: topicId } = await bill('add a topic', ana.topics.create, {
      groupId,
      names: { en: 'Knots' },
    });
    const { id: questionId } = await bill('ask, with a topic and a tag', ana.questions.ask, {
      groupId,
      title: 'How?',
      text: 'So?',
      topicIds: [topicId],
      tags: ['rope'],
    });
    const { id: answerId } = await bill('answer', ben.questions.answer, { questionId, text: 'So' });
    await bill('vote on a question', ben.questions.vote, { questionId, value: 1 });
    await bill('accept an answer', ana.questions.accept, { questionId, answerId });
    const poll = { options: ['A', 'B'] };
    const { id: postId } = await bill('post in a group', ana.posts.create, {
      groupId,
      text: 'When?',
      poll,
    });
    await bill('vote in a poll', ben.polls.vote, { postId, choices: [0] });
    const event = { title: 'Climb', startsAt: '2030-06-01T18:00:00Z', capacity: 1 };
    const { id: eventId } = await bill('create an event', ana.events.create, event);
    await bill('RSVP', ben.events.rsvp, { eventId, status: 'going' });
    await bill('rate', ben.ratings.set, { target: { type: 'event', eventId }, stars: 5 });
    await ana.points.grant({ userId: ana.id, currency: 'coins', amount: 5 });
    await bill('transfer points', ana.points.transfer, {
      userId: ben.id,
      currency: 'coins',
      amount: 1,
    });
    const { id: requirementId } = await bill('add a requirement', ana.checklists.add, {
      groupId,
      title: 'Belay',
    });
    await bill('tick a requirement', ben.checklists.tick, { groupId, requirementId, done: true });

    assert.deepEqual(await backend.audit(), []);
    return figures;
  });

export async function measureCommunities() {
  const billLists = (size) =>
    withBackend((backend) => billCommunityLists(backend, { size, limit: 20 }));
  const [actions, small, large] = [await billActions(), await billLists(22), await billLists(220)];
  const grown = Object.keys(small).filter((name) => small[name] !== large[name]);
  return {
    figures: { actions, readsOfAPage: large },
    targets: [
      {
        name: 'lists whose reads differ with ten times the data',
        measured: grown,
        target: 'none',
        met: grown.length === 0,
      },
    ],
  };
}
