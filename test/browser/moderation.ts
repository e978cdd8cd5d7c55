import { AppFeatures } from '../../functions/src/features/app-features';
import { TestBackend } from '../../functions/src/testing/backend';
import { samplePhoto } from '../support/sample-files';
import { screening } from '../support/screening';
import { eventually } from '../support/stack';
import { losesSightOf, sees } from './demo';
import { downloadExport } from './settings';

/** The queue starts with the oldest, and other tests leave cases in it. */
async function openQueue(mod, card) {
  await mod.tab('Moderation').click();
  await eventually(async () => {
    if (await card.isVisible()) return;
    await mod.button('Show more').click({ timeout: 100 });
    expect(await card.isVisible()).toBe(true);
  });
}

async function decide(mod, card, verb, fields = {}) {
  await mod.button(verb, card).click();
  await mod.submit(fields, 'Confirm');
  await losesSightOf(mod.page.getByRole('dialog'));
}

/** The stack has no hook that holds anything. So the real handlers run here, with one, on its database. */
async function writeThroughScreening({ page }, author, texts) {
  const { projectId, emulators } = await page.evaluate(async () =>
    (await fetch('/stack.json')).json(),
  );
  process.env.FIRESTORE_EMULATOR_HOST = `${emulators.host}:${emulators.firestorePort}`;
  process.env.METADATA_SERVER_DETECTION = 'none';
  const features = new AppFeatures(['all'], screening());
  const backend = new TestBackend(features, { projectId, startMs: Date.now() });
  try {
    for (const text of texts) await backend.caller(author.id).posts.create({ text });
  } finally {
    await backend.close();
  }
}

export function testModeration(demo) {
  const newModerator = () => demo.newPerson('Mod', { moderator: true });
  const textsBy = async (author, reader) =>
    (await reader.hearth.posts.list({ authorId: author.id })).items.map(({ text }) => text);

  test('the sample moderator finds the sample reports', async () => {
    const morgan = await demo.signIn('Morgan');
    await morgan.tab('Moderation').click();
    await sees(morgan.card('Fixes bikes'));
    await morgan.button('2 reports', morgan.card('Courgette, day nine')).click();
    await sees(morgan.text('nine days of courgettes', morgan.dialog('Reports')));
  });

  test('anyone can report a profile, but only moderators get the console', async () => {
    const [ana, ben] = await Promise.all([demo.newPerson('Ana'), demo.newClient('Ben')]);
    await ana.visit(`/people/${ben.handle}`);
    await ana.choose('More about this person', 'Report');
    await ana.field('What is wrong?').selectOption('Harassment');
    await ana.isAccessible();
    await ana.submit({ Details: 'Keeps shouting' }, 'Send report');
    await sees(ana.text('A moderator will look at it.'));
    await ana.button('Done').click();
    expect(await ana.tab('Moderation').count()).toBe(0);
    await ana.visit('/moderation/log');
    await sees(ana.text('Only moderators can open this'));
    await ana.isAccessible();

    const mod = await newModerator();
    const card = mod.card(`@${ben.handle}`);
    await openQueue(mod, card);
    await sees(mod.text('Harassment', card));
    await mod.button('1 report', card).click();
    await sees(mod.link(ana.name, mod.dialog('Reports')));
    await sees(mod.text('Keeps shouting'));
    await mod.button('Close').click();
    await decide(mod, card, 'Dismiss', { Note: 'Only loud' });
    await losesSightOf(card);
    await mod.link('Log').click();
    await sees(
      mod.text('Only loud', mod.card(`dismissed a case about the profile of ${ben.name}`)),
    );
  });

  test('a message, a question, an answer and an event can be reported', async () => {
    const [ana, ben] = await Promise.all([demo.newPerson('Ana'), demo.newClient('Ben')]);
    const { groups, questions, events, messages } = ben.hearth;
    const { id: groupId } = await groups.create({ name: 'Offers' });
    const { id: questionId } = await questions.ask({ groupId, title: 'Buy?', text: 'Cheap.' });
    await questions.answer({ questionId, text: 'Buy!' });
    const event = await events.create({ groupId, title: 'Sale', startsAt: '2999-01-01T10:00:00Z' });
    const { conversationId } = await messages.send({ userId: ana.id, text: 'Buy now' });

    for (const [noun, path] of Object.entries({
      message: `/messages/${conversationId}`,
      question: `/questions/${questionId}`,
      answer: `/questions/${questionId}`,
      event: `/events/${event.id}`,
    })) {
      await ana.visit(path);
      await ana.button(`Report this ${noun}`).click();
      await ana.button('Send report').click();
      await sees(ana.text('A moderator will look at it.'));
      await ana.button('Done').click();
      await ana.isAccessible();
    }
  });

  test('a reported post is hidden on its evidence, and shown again from the log', async () => {
    const [mod, ana, ben] = await Promise.all([
      newModerator(),
      demo.newClient('Ana'),
      demo.newClient('Ben'),
    ]);
    const { id: mediaId } = await ben.hearth.uploadMedia(new Blob([await samplePhoto()]));
    const { id: postId } = await ben.hearth.posts.create({
      text: 'Buy <i>now</i>',
      attachments: [{ type: 'image', mediaId }],
    });
    await ana.hearth.moderation.report({ target: { type: 'post', postId }, reason: 'spam' });
    await ben.hearth.posts.edit({ postId, patch: { text: 'Harmless' } });
    const card = mod.card(`@${ben.handle}`);
    await eventually(async () => {
      await mod.page.reload();
      await openQueue(mod, card);
      await sees(mod.text('Buy <i>now</i>', card));
      const picture = card.getByRole('img', { name: 'Reported file 1' });
      await picture.evaluate((image) => image.decode(), null, { timeout: 1000 });
    });
    await mod.isAccessible();

    await decide(mod, card, 'Hide', { Note: 'An advert' });
    await losesSightOf(card);
    expect(await textsBy(ben, ana)).toEqual([]);

    await mod.link('Log').click();
    const entry = mod.card(`${mod.name} hid the post of ${ben.name}`);
    await sees(mod.text('An advert', entry));
    await mod.button('Reports', entry).click();
    await sees(mod.text('Buy <i>now</i>', mod.dialog('Reports')));
    await mod.isAccessible();
    await mod.button('Close').click();
    await mod.isAccessible();
    await decide(mod, entry, 'Unhide');
    await sees(mod.card(`unhid the post of ${ben.name}`));
    await losesSightOf(mod.button('Unhide', entry));
    expect(await textsBy(ben, ana)).toEqual(['Harmless']);
  });

  test('held posts are approved and rejected', async () => {
    const [mod, ben] = await Promise.all([newModerator(), demo.newClient('Ben')]);
    const [fine, spam] = ['My cat hates pills', 'Cheap pills'];
    await writeThroughScreening(mod, ben, [fine, spam]);
    const cardOf = (text) => mod.card(`@${ben.handle}`).filter({ hasText: text });
    await openQueue(mod, cardOf(spam));
    await sees(mod.heading('Held post', cardOf(fine)));
    await sees(mod.text('Looks like spam', cardOf(fine)));
    expect(await textsBy(ben, mod)).toEqual([]);

    await decide(mod, cardOf(fine), 'Approve');
    await decide(mod, cardOf(spam), 'Reject');
    await losesSightOf(cardOf(spam));
    expect(await textsBy(ben, mod)).toEqual([fine]);
    await mod.link('Log').click();
    await sees(mod.card(`approved the post of ${ben.name}`));
    await sees(mod.card(`rejected the post of ${ben.name}`));
  });

  test('a suspended user is told why and until when, keeps their export, and comes back', async () => {
    const [mod, ben] = await Promise.all([newModerator(), demo.newPerson('Ben')]);
    await mod.hearth.moderation.report({
      target: { type: 'user', userId: ben.id },
      reason: 'hate',
    });
    const card = mod.card(`@${ben.handle}`);
    await openQueue(mod, card);
    await mod.button('Suspend', card).click();
    await mod.submit(
      { Reason: 'Be kind', Until: '2001-01-01T10:00', Note: 'Third time' },
      'Confirm',
    );
    await sees(mod.text(/must be in the future/));
    await mod.isAccessible();
    await mod.submit({ Until: '2999-01-01T10:00' }, 'Confirm');
    await losesSightOf(card);

    await ben.visit(`/people/${mod.handle}`);
    await sees(ben.heading('Your account is suspended'));
    await ben.page.reload();
    await sees(ben.text('Be kind'));
    await sees(ben.text(/It ends on 1 January 2999/));
    expect(await ben.text('Third time').count()).toBe(0);
    await ben.isAccessible();
    expect(await downloadExport(ben)).toContainEqual(
      expect.objectContaining({ path: `users/${ben.id}` }),
    );

    await mod.link('Log').click();
    const entry = mod.card(`${mod.name} suspended ${ben.name}`);
    await sees(mod.text('Be kind', entry));
    await decide(mod, entry, 'Unsuspend');
    await ben.button('Check again').click();
    await sees(ben.heading(mod.name));
  });
}
