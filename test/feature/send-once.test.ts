import { FieldValue } from 'firebase-admin/firestore';
import { messageLimits } from '../../functions/src/features/messages/limits';
import { digestOfText } from '../../functions/src/features/messages/sent-texts';
import { chaotically } from '../../functions/src/testing/deliveries';
import { times } from '../support/bulk';
import { allPages, configure, createWorld } from '../support/world';

let world, ana, ben, cy;
async function start(format) {
  world = createWorld();
  if (format) await world.observer.doc('meta/format').set(format);
  [ana, ben, cy] = await world.people('ana', 'ben', 'cy');
}

const send = async (text, more) => {
  const { id, conversationId } = await ana.messages.send({ userId: ben.id, text, ...more });
  return { conversationId, messageId: id };
};
const once = (text, more, from = ana) =>
  from.messages.send({ userId: ben.id, text, once: true, ...more }).then(
    () => 'sent',
    ({ reason }) => reason,
  );
const records = async () => (await world.observer.collectionGroup('sentTexts').get()).docs;

test('the digest of a text never changes', () => {
  expect(digestOfText({ authorId: 'ana', text: ' Cafe\u0301\n❤️' })).toBe(
    '9bf57aa2fa0400577955bab3f10756e0',
  );
});

describe('once', () => {
  beforeEach(() => start());

  test('refuses a repeat, and only from that sender to that person', async () => {
    const { conversationId } = await send('Hello', { once: true });
    const again = () => ana.messages.send({ conversationId, text: 'Hello', once: true });
    expect(await world.refused(again)).toMatchObject({
      code: 'already-exists',
      reason: 'already-sent',
    });
    expect([
      await once('Hello', { userId: cy.id }),
      await once('Hello', { userId: ana.id }, ben),
      await once('Hello', {}, cy),
      await once('Hello', { once: false }),
    ]).toEqual(times(4, () => 'sent'));
  });

  test('sees through spacing and Unicode forms, but not through other words', async () => {
    await once('Café at 10² ❤️');
    const same = [
      ' Café  at\n10² ❤️\r\n',
      'Cafe\u0301\u00A0at 10² ❤',
      '\u200ECa\u200Bfé at 10² ❤️',
    ];
    for (const text of same) expect(await once(text)).toBe('already-sent');
    const other = ['café at 10² ❤️', 'Cafe at 10² ❤️', 'Café at 102 ❤️', 'Caféat 10² ❤️'];
    for (const text of other) expect(await once(text)).toBe('sent');
  });

  test('compares texts alone, and so needs one', async () => {
    const attachments = [{ type: 'link', url: 'https://example.com/' }];
    const input = { userId: ben.id, attachments, once: true };
    expect(await world.refused(() => ana.messages.send(input))).toMatchObject({ field: 'once' });
    expect([await once('See'), await once('See', { attachments })]).toEqual([
      'sent',
      'already-sent',
    ]);
  });

  test('lets one of several simultaneous sends through', async () => {
    for (const text of ['First', 'Second']) {
      const outcomes = await Promise.all(
        times(3, () => once(text, {}, world.onAnotherInstance(ana))),
      );
      expect(outcomes.sort()).toEqual(['already-sent', 'already-sent', 'sent']);
    }
    expect((await ben.messages.conversation({ userId: ana.id })).unread).toBe(2);
  });

  test('answers a repeated requestId with the first result', async () => {
    const input = { userId: ben.id, text: 'Hello', once: true, requestId: 'r1' };
    const [first, second] = await Promise.all([
      ana.messages.send(input),
      world.onAnotherInstance(ana).messages.send(input),
    ]);
    expect([second, await ana.messages.send(input)]).toEqual([first, first]);
  });

  test('remembers an edited or deleted message, without its text', async () => {
    const ids = await send('Heron', { once: true });
    const { textDigest } = await world.read(
      `conversations/${ids.conversationId}/messages/${ids.messageId}`,
    );
    await ana.messages.edit({ ...ids, text: 'Crane' });
    expect([await once('Heron'), await once('Crane')]).toEqual(['already-sent', 'already-sent']);
    await ana.messages.delete(ids);
    await world.settle(chaotically(3));
    expect([await once('Heron'), await world.audit()]).toEqual(['already-sent', []]);
    expect(await world.tracesOf(new RegExp(`Heron|${textDigest}`))).toEqual([]);
  });

  test('keys its records by the secret of the database', async () => {
    await once('Heron');
    const [{ id }] = await records();
    await start();
    await once('Heron');
    expect((await records()).map((record) => record.id === id)).toEqual([false]);
  });

  test('counts a message sent without it, for as long as that is there', async () => {
    const ids = await send('Hello ');
    expect([await once('Hello'), await records()]).toEqual(['already-sent', []]);
    await ana.messages.delete(ids);
    expect(await once('Hello')).toBe('sent');
  });

  test('does not count a refused send, nor tell a closed conversation’s past', async () => {
    await once('Hello');
    await ben.messages.setSettings({ allowFrom: 'nobody' });
    expect([await once('Hello'), await once('Bye')]).toEqual(times(2, () => 'messages-closed'));
    await ben.messages.setSettings({ allowFrom: 'everyone' });
    expect(await once('Bye')).toBe('sent');
  });

  test('takes a group as one recipient, and its records go with the sender', async () => {
    const group = await ana.messages.createGroup({ userIds: [ben.id, cy.id] });
    const toGroup = (from) => once('Hello', { userId: undefined, ...group }, from);
    await once('Hello');
    expect([await toGroup(ana), await toGroup(ana), await toGroup(cy)]).toEqual([
      'sent',
      'already-sent',
      'sent',
    ]);
    const exported = await allPages(ana.account.export, { limit: 100 });
    expect(exported.filter(({ collection }) => collection === 'sentTexts')).toHaveLength(2);

    await ana.account.delete();
    await world.settle(chaotically(5));
    expect((await records()).map((record) => record.get('authorId'))).toEqual([cy.id]);
    expect(await world.audit()).toEqual([]);
  });

  test('loses its records with the recipient', async () => {
    await once('Hello');
    await ben.account.delete();
    await world.settle(chaotically(7));
    expect([await records(), await world.audit()]).toEqual([[], []]);
  });

  test('adds three reads and a write, however long the conversation is', async () => {
    for (let n = 0; n < 10; n++) await once(`Number ${n}`);
    const plain = await world.meter(() => send('Plain'));
    const { reads, writes } = await world.meter(() => once('New'));
    expect([reads - plain.reads, writes - plain.writes]).toEqual([3, 1]);
  });
});

test('the first release’s latest messages count at once, and all of them after a repair', async () => {
  await start({ version: 1 });
  configure(messageLimits, { comparedWithoutDigest: 1 });
  for (const text of ['Early', 'Middle', 'Late']) {
    const { conversationId, messageId } = await send(text);
    await world.db
      .doc(`conversations/${conversationId}/messages/${messageId}`)
      .update({ textDigest: FieldValue.delete() });
  }
  expect([await once(' Late'), await once('Early')]).toEqual(['already-sent', 'repair-needed']);

  await world.settle();
  const found = await world.audit({ repair: true });
  expect(found.filter(({ field }) => field === 'textDigest')).toHaveLength(3);
  await world.settle();
  expect([await once('Early'), await world.audit()]).toEqual(['already-sent', []]);
});
