import { reactionRetries } from '../../functions/src/derive/limits';
import { preferenceTypesIn } from '../../functions/src/features/notifications/contract';
import { pushSettings } from '../../functions/src/features/push/limits';
import { translations } from '../../functions/src/features/push/translations';
import { cloudMessaging } from '../../functions/src/platform/live-messaging';
import { threeTimes } from '../../functions/src/testing/deliveries';
import { configure, createWorld } from '../support/world';

let world, ana, ben, cy;
beforeEach(async () => {
  world = createWorld();
  [ana, ben, cy] = await world.people('ana', 'ben', 'cy');
});

let postId;
beforeEach(async () => {
  postId = (await ana.posts.create({ text: 'Secret words' })).id;
  await ana.push.register({ token: 'phone' });
});

async function pushed(delivery) {
  await world.settle(delivery);
  return world.pushes.splice(0).map(({ tokens, title, body }) => `${tokens}: ${title} ${body}`);
}

test('a like is pushed once to every device, without the text of the post', async () => {
  await ana.push.register({ token: 'tablet' });
  await ben.likes.set({ postId });
  await world.settle(threeTimes);

  expect(world.pushes).toEqual([
    {
      tokens: ['tablet', 'phone'],
      title: 'Sample ben',
      body: 'liked your post',
      collapseKey: (await ana.notifications.list()).items[0].id,
      data: { type: 'like', userId: ben.id, postId },
    },
  ]);
});

test('each device gets the text in its language, or else in English', async () => {
  const languages = { tablet: 'pt_BR', watch: ' DE-at', radio: 'tlh', desktop: 'de_DE.UTF-8' };
  for (const [token, language] of Object.entries(languages))
    await ana.push.register({ token, language });
  await ben.comments.create({ postId, text: 'Hi' });
  expect(await pushed(threeTimes)).toEqual([
    'desktop,watch: Sample ben hat deinen Beitrag kommentiert',
    'radio,phone: Sample ben commented on your post',
    'tablet: Sample ben comentou sua publicação',
  ]);
  expect(
    await world.refused(() => ana.push.register({ token: 'phone', language: 'Deutsch' })),
  ).toMatchObject({ field: 'language' });
});

test('every language has every text', () => {
  const types = preferenceTypesIn(world.features).sort();
  for (const texts of Object.values(translations)) expect(Object.keys(texts).sort()).toEqual(types);
});

test('repeats collapse: the same action never, and others only after a quiet time', async () => {
  await ben.likes.set({ postId });
  expect(await pushed()).toHaveLength(1);
  await cy.likes.set({ postId });
  expect(await pushed()).toEqual([]);

  world.clock.advance(pushSettings.quietMs);
  for (const op of ['clear', 'set']) {
    await ben.likes[op]({ postId });
    expect(await pushed()).toEqual([]);
  }
  await (await world.person('di')).likes.set({ postId });
  expect(await pushed()).toEqual(['phone: Sample di liked your post']);
});

test.each([
  ['nothing', () => {}, 2],
  ['a mute', () => ana.graph.mute({ userId: ben.id }), 0],
  ['a block', () => ana.graph.block({ userId: ben.id }), 0],
  ['a preference', () => ana.notifications.setPreferences({ like: false, message: false }), 0],
  ['an outage', () => world.clock.advance(pushSettings.freshForMs), 0],
  ['signing out', () => ana.push.unregister({ token: 'phone' }), 0],
  ["a stranger's unregistering", () => cy.push.unregister({ token: 'phone' }), 2],
  ['the device changing hands', () => cy.push.register({ token: 'phone' }), 0],
])('with %s before delivery', async (_, change, count) => {
  await ben.likes.set({ postId });
  await ben.messages.send({ userId: ana.id, text: 'Hi' });
  await change();
  expect(await pushed(threeTimes)).toHaveLength(count);
});

/** FCM answers a token with the codes that are listed for it, in turn. Returns each call's tokens. */
function failWith(codes) {
  const calls = [];
  world.services.messaging = cloudMessaging(async ({ tokens }) => {
    calls.push(tokens.toSorted().join());
    const errors = tokens.map((token) => codes[token]?.shift());
    return {
      responses: errors.map((code) =>
        code ? { error: { code: `messaging/${code}`, message: 'No.' } } : {},
      ),
    };
  });
  world.pump.retries = (error) => error.message.includes('server-unavailable');
  return calls;
}

test('a retry goes only to the devices that an outage kept the push from', async () => {
  for (const token of ['lost', 'foreign', 'late']) await ana.push.register({ token });
  const calls = failWith({
    lost: ['registration-token-not-registered'],
    foreign: ['mismatched-credential'],
    late: ['server-unavailable', 'server-unavailable'],
  });
  await ben.likes.set({ postId });
  await world.settle(threeTimes);

  expect(calls).toEqual(['foreign,late,lost,phone', 'late', 'late']);
  expect(world.takeLogs('push failed')).toHaveLength(1);
  expect(await world.idsIn('devices')).toHaveLength(3);
});

test('a permanent error is logged once with what to do, and not retried', async () => {
  await ana.push.register({ token: 'tablet' });
  const calls = failWith({ phone: ['third-party-auth-error'], tablet: ['third-party-auth-error'] });
  await ben.likes.set({ postId });
  await world.settle(threeTimes);

  expect(calls).toEqual(['phone,tablet']);
  expect(world.takeLogs('push failed')).toMatchObject([
    { level: 'error', devices: 2, advice: expect.stringContaining('APNs') },
  ]);
});

test('a device that missed a push gets the news that came during the quiet time', async () => {
  const calls = failWith({ phone: ['server-unavailable'] });
  await ben.likes.set({ postId });
  while (calls.length === 0) await world.pump.deliverEvents();
  const retries = world.pump.tasks.splice(0);
  await cy.likes.set({ postId });
  await world.settle();
  await world.pump.deliver(retries);
  expect(calls).toEqual(['phone', 'phone']);
});

test('an outage of FCM fails no event and no task, and a notification has one chain of retries', async () => {
  failWith({ phone: Array(100).fill('server-unavailable') });
  world.pump.retries = () => false;
  world.clock.stepMicros = 0;
  for (const fan of [ben, cy]) {
    await fan.likes.set({ postId });
    while (world.pump.events.length > 0) await world.pump.deliverEvents();
  }
  expect(world.pump.tasks.filter(({ payload }) => payload.failures)).toHaveLength(1);
  world.takeLogs('postponed');

  await world.settle();
  expect(world.takeLogs('postponed')).toHaveLength(reactionRetries.attempts - 1);
  expect(world.takeLogs('given up')).toMatchObject([{ level: 'error', source: 'notifications' }]);
});

test('a rollup of unlikes does not push a like that came during the quiet time', async () => {
  const fans = await world.people('di', 'ed', 'flo', 'gus', 'hal', 'ida', 'jo', 'kim');
  await ben.likes.set({ postId });
  expect(await pushed()).toHaveLength(1);
  for (const fan of [...fans, cy]) await fan.likes.set({ postId });
  expect(await pushed()).toEqual([]);

  world.clock.advance(pushSettings.quietMs);
  for (const fan of fans) await fan.likes.clear({ postId });
  expect(await pushed()).toEqual([]);
});

test('a like on a busy notification is pushed with its rollup', async () => {
  await ana.push.unregister({ token: 'phone' });
  for (const fan of await world.people('di', 'ed', 'flo', 'gus', 'hal')) {
    await fan.likes.set({ postId });
    await world.settle();
  }
  await ana.notifications.markRead();
  await ana.push.register({ token: 'phone' });
  const writesBefore = world.writes.length;
  await ben.likes.set({ postId });

  await world.pump.deliverEvents();
  expect(world.writes.slice(writesBefore).join()).not.toContain('/notifications/');
  expect(await pushed()).toEqual(['phone: Sample ben liked your post']);
});

test('one device too many replaces the oldest, and a malformed token is refused', async () => {
  configure(pushSettings, { devices: 2 });
  for (const token of ['a/b', 'phone', '__c__']) await ana.push.register({ token });
  await ben.messages.send({ userId: ana.id, text: 'Hi' });
  expect(await pushed()).toEqual(['__c__,phone: Sample ben sent you a message']);
  expect(await world.refused(() => ana.push.register({ token: 'two words' }))).toMatchObject({
    field: 'token',
  });
});

test("retries for one member's broken device repeat nothing to the others", async () => {
  configure(pushSettings, { actionsRemembered: 2 });
  await cy.push.register({ token: 'broken' });
  const failure = new Error('server-unavailable');
  const { send } = world.services.messaging;
  world.services.messaging.send = async (tokens, push) =>
    tokens.includes('broken')
      ? { dead: [], postponed: tokens, failures: [failure] }
      : send(tokens, push);
  world.pump.retries = (error) => error === failure;

  const group = await ben.messages.createGroup({ userIds: [ana.id, cy.id] });
  for (let n = 0; n < 4; n++) await ben.messages.send({ ...group, text: 'Hi' });
  for (let round = 0; round < 3; round++) await world.pump.deliverEvents();
  expect(world.pushes).toHaveLength(4);
});
