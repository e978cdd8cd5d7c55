// The sample community's group, with a post, two questions and an event.
import type { IsOn, Members } from './members';

export async function startGroup(members: Members, isOn: IsOn): Promise<void> {
  const { ana, ben, chika, elif } = members;
  const { id: groupId } = await ana.hearth.groups.create({
    name: 'Sample Street Gardeners',
    description: 'For everyone with a plot, a pot or an opinion about compost.',
  });
  for (const { hearth } of [ben, chika, elif]) await hearth.groups.join({ groupId });

  if (isOn('posts'))
    await ana.hearth.posts.create({
      groupId,
      text: 'Welcome! The key to the shed is under the blue pot.',
    });
  if (isOn('questions')) await askQuestions(members, groupId);
  if (isOn('events')) await announceEvent(members, groupId);
}

async function announceEvent({ ana, chika, elif }: Members, groupId: string): Promise<void> {
  const { id: eventId } = await ana.hearth.events.create({
    groupId,
    title: 'Seed swap',
    description: 'Bring what you saved, and take what you will sow.',
    place: 'By the shed',
    startsAt: nextSaturdayAtTen().toISOString(),
    capacity: 12,
  });
  await chika.hearth.events.rsvp({ eventId, status: 'going' });
  await elif.hearth.events.rsvp({ eventId, status: 'going' });
}

async function askQuestions({ ana, ben, chika, elif }: Members, groupId: string): Promise<void> {
  const { id: questionId } = await chika.hearth.questions.ask({
    groupId,
    title: 'Why do my tomatoes split?',
    text: 'They look perfect until the day before I pick them, and then the skin cracks.',
    tags: ['tomatoes'],
  });
  const { id: answerId } = await ana.hearth.questions.answer({
    questionId,
    text: 'A soaking after a dry spell does it. Water a little every day, and mulch the pots.',
  });
  await ben.hearth.questions.answer({ questionId, text: 'Pick them a day earlier?' });
  await elif.hearth.questions.vote({ questionId, answerId, value: 1 });
  await chika.hearth.questions.accept({ questionId, answerId });

  await elif.hearth.questions.ask({
    groupId,
    title: 'What flowers in late autumn, for the bees?',
    text: 'After the ivy there is nothing for them. The bed is in half shade.',
    tags: ['bees'],
  });
}

function nextSaturdayAtTen(): Date {
  const date = new Date();
  date.setDate(date.getDate() + (6 - date.getDay() || 7));
  date.setHours(10, 0, 0, 0);
  return date;
}
