import { eventually } from '../support/stack';
import { focused, losesSightOf, pressed, sees } from './demo';
import { holdCalls } from './traffic';

const menu = 'More about this conversation';

export function testMessages(demo) {
  /** Ana has a conversation open in which Ben has written. */
  async function conversation() {
    const [ana, ben] = await Promise.all([demo.newPerson('Ana'), demo.newClient('Ben')]);
    const { conversationId } = await ben.hearth.messages.send({ userId: ana.id, text: 'Tea?' });
    await ana.visit(`/messages/${conversationId}`);
    await sees(ana.card('Tea?'));
    return { ana, ben, conversationId };
  }

  test('two tabs of one browser are two people, who write to each other', async () => {
    const chika = await demo.newPerson('Chika');
    const dev = await demo.newPerson('Dev', { context: chika.page.context() });
    await chika.page.reload();

    await chika.tab('Messages').click();
    await chika.pick('Write to', dev);
    await sees(chika.text('You have not written to each other yet.'));
    await chika.isAccessible();
    await chika.submit({ 'Your message': 'Shiso is ready.' }, 'Send');

    await dev.tab('Messages, 1 unread').click();
    await dev.link(new RegExp(`${chika.name}.*Shiso is ready`)).click();
    await dev.field('Your message').fill('On my');
    await sees(chika.text(`${dev.name} is typing…`));
    await dev.submit({ 'Your message': 'On my way.' }, 'Send');
    await sees(chika.text('On my way.', chika.page.getByRole('log')));
    await losesSightOf(chika.text('is typing…'));
    await sees(dev.tab(/^Messages$/));
  });

  test('a reply and a reaction show before the server has them', async () => {
    const { ana, ben, conversationId } = await conversation();
    const releases = [
      await holdCalls(ana.page, 'messages.send'),
      await holdCalls(ana.page, 'messages.react'),
    ];
    const [first, reply] = [ana.card('Tea?').first(), ana.card('Gladly.')];
    await ana.button('React', first).click();
    await ana.button('👍').click();
    await sees(pressed(ana.button('👍 1')));
    await ana.button('Reply', first).click();
    await sees(focused(ana.field('Your message')));
    await ana.page.setViewportSize({ width: 390, height: 844 });
    const form = await ana.button('Send').boundingBox();
    expect(form.y + form.height).toBeLessThan((await ana.tab('Home').boundingBox()).y);
    await ana.isAccessible();
    await ana.submit({ 'Your message': 'Gladly.' }, 'Send');
    await sees(ana.text('Sending…', reply));
    expect(await ana.field('Your message').inputValue()).toBe('');
    await ana.isAccessible();

    for (const release of releases) await release();
    await sees(ana.button('Delete', reply));
    await sees(ana.text(`${ben.name}: Tea?`, reply));
    const stored = async () => (await ben.hearth.messages.list({ conversationId })).items;
    await eventually(async () =>
      expect(await stored()).toMatchObject([
        { text: 'Gladly.', replyTo: { text: 'Tea?' } },
        { reactions: [{ emoji: '👍', count: 1 }] },
      ]),
    );

    await ana.button('👍 1').click();
    await losesSightOf(ana.button(/👍/));
    await ana.button('Delete', reply).click();
    await losesSightOf(reply);
    await eventually(async () => expect(await stored()).toMatchObject([{ reactions: [] }]));
  });

  test('a refused message comes back, before what was typed since, even from another screen', async () => {
    const [ana, ben] = await Promise.all([demo.newPerson('Ana'), demo.newClient('Ben')]);
    const { conversationId } = await ana.hearth.messages.send({ userId: ben.id, text: 'Hello' });
    await ben.hearth.messages.setSettings({ allowFrom: 'nobody' });
    await ana.visit(`/messages/${conversationId}`);
    const draftIs = (text) =>
      eventually(async () => expect(await ana.field('Your message').inputValue()).toBe(text));

    let release = await holdCalls(ana.page, 'messages.send');
    await ana.submit({ 'Your message': 'Are you there?' }, 'Send');
    await sees(ana.card('Are you there?'));
    await ana.field('Your message').fill('Please');
    await release();
    await sees(ana.page.getByRole('alert').filter({ hasText: /messages/ }));
    await losesSightOf(ana.card('Are you there?'));
    await draftIs('Are you there? Please');

    release = await holdCalls(ana.page, 'messages.send');
    await ana.button('Send').click();
    await ana.tab('Messages').click();
    await sees(ana.field('Write to'));
    await release();
    await ana.page.goBack();
    await draftIs('Are you there? Please');
  });

  test('a refused first message keeps its text', async () => {
    const [ana, ben] = await Promise.all([demo.newPerson('Ana'), demo.newClient('Ben')]);
    await ben.hearth.messages.setSettings({ allowFrom: 'nobody' });
    await ana.visit(`/messages/to/${ben.handle}`);
    await ana.submit({ 'Your message': 'Hello?' }, 'Send');
    await sees(ana.page.getByRole('alert').filter({ hasText: /messages/ }));
    expect(await ana.field('Your message').inputValue()).toBe('Hello?');
  });

  test('older messages load on request', async () => {
    const { ana, ben, conversationId } = await conversation();
    for (let n = 1; n <= 20; n++)
      await ben.hearth.messages.send({ conversationId, text: `Cup ${n}` });
    await sees(ana.card('Cup 20'));
    await losesSightOf(ana.card('Tea?'));
    await ana.button('Show older').click();
    await sees(ana.card('Tea?'));
    expect(await ana.card(ben.name).count()).toBe(21);
  });

  test('a muted conversation leaves the badge, and an archived one the inbox', async () => {
    const { ana, ben, conversationId } = await conversation();
    const row = ana.link(new RegExp(ben.name));
    await ana.tab('Messages').click();
    await sees(row);
    await ben.hearth.messages.send({ conversationId, text: 'Or coffee?' });
    await sees(ana.tab('Messages, 1 unread'));
    await row.click();
    await ana.choose(menu, 'Mute');
    await sees(ana.text('Muted'));
    await ana.tab('Messages').click();
    await sees(row.getByRole('img', { name: 'Muted' }));
    await ben.hearth.messages.send({ conversationId, text: 'Cocoa?' });
    await sees(row.filter({ hasText: /Cocoa\?.*1 new/ }));
    await sees(ana.tab(/^Messages$/));
    await ana.isAccessible();

    await row.click();
    await ana.choose(menu, 'Archive');
    await sees(ana.text('Muted · Archived'));
    await ana.tab('Messages').click();
    await sees(ana.text('No conversations yet.'));
    await ana.link('Archive').click();
    await row.click();
    await ana.choose(menu, 'Move to inbox');
    await losesSightOf(ana.text('Archived'));
    await ana.choose(menu, 'Unmute');
    await losesSightOf(ana.text(/^Muted$/));
    const { items } = await ana.hearth.messages.conversations({});
    expect(items).toMatchObject([{ viewer: { muted: false, archived: false } }]);
  });

  test('someone starts and names a group chat, adds a person and leaves', async () => {
    const [ana, ben, cem] = await Promise.all([
      demo.newPerson('Ana'),
      demo.newClient('Ben'),
      demo.newClient('Cem'),
    ]);
    await ana.tab('Messages').click();
    await ana.button('Group chat').click();
    await ana.submit({ Name: 'Picnic' }, 'Start');
    await sees(ana.text('Add someone first.'));
    for (const person of [ben, cem]) await ana.pick('Add someone', person);
    await sees(ana.button(`Remove ${cem.name}`));
    await ana.isAccessible();
    await ana.button(`Remove ${cem.name}`).click();
    await ana.button('Start').click();
    await sees(ana.heading('Picnic'));
    await sees(ana.text('2 people'));
    await ana.submit({ 'Your message': 'Noon?' }, 'Send');

    await ana.choose(menu, 'People');
    await ana.pick('Add someone', cem);
    await sees(ana.link(cem.name, ana.dialog('People in this chat')));
    await ana.button('Close').click();
    const [chat] = (await cem.hearth.messages.conversations({})).items;
    expect(chat).toMatchObject({ title: 'Picnic', lastMessage: { text: 'Noon?' } });
    await cem.hearth.messages.send({ conversationId: chat.id, text: 'I bring plums.' });
    await sees(ana.card('I bring plums.').filter({ hasText: cem.name }));

    await ana.choose(menu, 'Leave');
    await sees(ana.text('No conversations yet.'));
    const { members } = await ben.hearth.messages.conversation({ conversationId: chat.id });
    expect(members.map(({ user }) => user.id).sort()).toEqual([ben.id, cem.id].sort());
  });
}
