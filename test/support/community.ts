import { createWorld } from './world';

/** Ana owns an open group, Ben and Cy are in it, and Di is not. */
export async function createCommunity(options) {
  const world = createWorld(options);
  const [ana, ben, cy, di] = await world.people('ana', 'ben', 'cy', 'di');
  const { id: groupId } = await ana.groups.create({ name: 'Climbers' });
  for (const member of [ben, cy]) await member.groups.join({ groupId });
  return { world, ana, ben, cy, di, groupId };
}

export const day = 24 * 60 * 60 * 1000;
export const soon = '2030-06-01T18:00:00.000Z';

/** The reason of a refusal, or 'ok'. */
export const outcomeOf = (call) =>
  call.then(
    () => 'ok',
    (error) => error.details?.reason ?? Promise.reject(error),
  );

/** Ana and Ben do all that can be done in a group and at an event. */
export async function liveInCommunity(world, ana, ben) {
  const { id: groupId } = await ana.groups.create({ name: 'Climbers' });
  await ben.groups.join({ groupId });
  const { id: topicId } = await ana.topics.create({ groupId, names: { en: 'Knots' } });
  const { id: requirementId } = await ana.checklists.add({ groupId, title: 'Belay' });
  const { id: postId } = await ana.posts.create({
    groupId,
    text: 'When?',
    poll: { options: ['Now', 'Later'] },
  });
  await ana.polls.addToSurvey({ groupId, postId });
  const { id: roleId } = await ana.groups.defineRole({ groupId, name: 'Coach' });
  for (const { id: userId } of [ana, ben]) await ana.groups.giveRole({ groupId, roleId, userId });
  const made = {};

  for (const [me, them] of [
    [ben, ana],
    [ana, ben],
  ]) {
    const text = 'See https://example.com/knots';
    const { id: questionId } = await me.questions.ask({
      groupId,
      title: 'Which?',
      text,
      topicIds: [topicId],
    });
    const { id: answerId } = await them.questions.answer({ questionId, text, requestId: 'answer' });
    await them.questions.vote({ questionId, value: 1 });
    await me.questions.vote({ questionId, answerId, value: 1 });
    await me.questions.accept({ questionId, answerId });
    await me.polls.vote({ postId, choices: [0] });
    await me.checklists.tick({ groupId, requirementId, done: true });
    await me.ratings.set({ target: { type: 'group', groupId }, stars: 5 });

    const { id: eventId } = await me.events.create({
      groupId,
      title: 'Climb',
      startsAt: soon,
      capacity: 1,
    });
    for (const guest of [them, me]) await guest.events.rsvp({ eventId, status: 'going' });
    await me.events.setHost({ eventId, userId: them.id, isHost: true });
    await me.events.invite({ eventId, phone: '+16505550100' });
    await them.ratings.set({ target: { type: 'event', eventId }, stars: 4 });

    await me.points.grant({ userId: me.id, currency: 'coins', amount: 10 });
    await me.points.transfer({ userId: them.id, currency: 'coins', amount: 3, note: 'Thanks' });
    Object.assign(made, { questionId, answerId, eventId });
  }
  return { groupId, topicId, roleId, pollId: postId, ...made };
}
