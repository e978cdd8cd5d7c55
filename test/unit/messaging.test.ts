import { validateMessage } from '../../node_modules/firebase-admin/lib/messaging/messaging-internal.js';
import { cloudMessaging } from '../../functions/src/platform/live-messaging';

const push = {
  title: 'Sample',
  body: 'liked your post',
  collapseKey: 'key',
  data: { type: 'like' },
};

test("the message passes the Admin SDK's own validation, and collapses on every platform", async () => {
  const multicast = jest.fn().mockResolvedValue({ responses: [{}] });
  await cloudMessaging(multicast).send(['phone'], push);

  const { tokens, ...message } = multicast.mock.calls[0][0];
  expect(message).toMatchObject({
    android: { collapseKey: 'key' },
    apns: { headers: { 'apns-collapse-id': 'key' } },
    webpush: { headers: { Topic: 'key' } },
  });
  expect(() => validateMessage({ ...message, token: tokens[0] })).not.toThrow();
});

test('only an error about the token makes it dead', async () => {
  const errors = {
    fine: undefined,
    gone: { code: 'messaging/registration-token-not-registered', message: 'Not found.' },
    garbled: { code: 'messaging/invalid-argument', message: 'The registration token is not valid' },
    innocent: { code: 'messaging/invalid-argument', message: 'The message is too big' },
    unlucky: { code: 'messaging/server-unavailable', message: 'Later.' },
  };
  const responses = Object.values(errors).map((error) => ({ error }));
  const { dead, failures } = await cloudMessaging(async () => ({ responses })).send(
    Object.keys(errors),
    push,
  );

  expect(dead).toEqual(['gone', 'garbled']);
  expect(failures).toHaveLength(2);
});
