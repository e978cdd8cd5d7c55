// What the client's listeners are billed for. A scene opens one kind, and each case is a line in it.
import assert from 'node:assert/strict';
import { times } from '../test/support/bulk';
import { withListenerMeter } from './listeners/meter';
import { atMost, request, withBackend } from './tools';

/** Each has written once. Apart from the sender, all are alike, so one stands for the others. */
async function groupOf30(backend) {
  const members = await backend.people(...times(30, (n) => `member${n}`));
  const [sender, reader] = members;
  const userIds = members.slice(1).map(({ id }) => id);
  const { conversationId } = await sender.messages.createGroup({ userIds });
  for (const member of members) await member.messages.send({ conversationId, text: 'Earlier' });
  const send = (text) => sender.messages.send(request({ conversationId, text }));
  const everyone = new Map([
    [sender, 1],
    [reader, 29],
  ]);
  return { members, sender, reader, conversationId, send, everyone };
}

const alone = (person) => new Map([[person, 1]]);

/** `shownTo` gives what the client last showed someone, to check that a case has reached them. */
const scenes = {
  async '`watchMessages`, group of 30'({ backend, open, bill, shownTo }) {
    const { members, reader, conversationId, send, everyone } = await groupOf30(backend);
    await open(everyone, (hearth, observer) => hearth.watchMessages(conversationId, observer));
    await bill('a message', () => send('News'));
    assert.equal(shownTo(reader)[0].text, 'News');
    for (const { id, push } of members) await push.register({ token: `device-of-${id}` });
    await bill('a message, pushed to all', () => send('More'));
    assert.equal(backend.pushes.length, 29);
  },

  async '`watchReadMarkers`, group of 30'({ backend, open, bill, shownTo }) {
    const { sender, reader, conversationId, send, everyone } = await groupOf30(backend);
    await open(everyone, (hearth, observer) => hearth.watchReadMarkers(conversationId, observer));
    const before = shownTo(reader);
    await bill('a read marker', () => sender.messages.markRead(request({ conversationId })));
    assert.notDeepEqual(shownTo(reader), before);
    await bill('a message', () => send('News'));
  },

  async '`watchMessages`, two people'({ backend, open, bill, shownTo }) {
    const [ana, ben, cy] = await backend.people('ana', 'ben', 'cy');
    const { conversationId } = await ben.messages.send({ userId: ana.id, text: 'Hi' });
    for (let n = 0; n < 20; n++)
      for (const one of [ana, ben]) await one.messages.send({ conversationId, text: 'Earlier' });
    await open(alone(ben), (hearth, observer) => hearth.watchMessages(conversationId, observer));
    await bill('a message', () => ana.messages.send({ conversationId, text: 'News' }));
    assert.equal(shownTo(ben)[0].text, 'News');
    await bill("an author's new follower", () => cy.graph.follow({ userId: ana.id }));
  },

  async '`watchPost`'({ backend, open, bill, shownTo }) {
    const [ana, ben, cy] = await backend.people('ana', 'ben', 'cy');
    const { id: postId } = await ana.posts.create({ text: 'Hello' });
    await open(alone(ben), (hearth, observer) => hearth.watchPost(postId, observer));
    await bill('a like', () => cy.likes.set({ postId }));
    assert.equal(shownTo(ben).counts.likes, 1);
    await bill("an author's new follower", () => cy.graph.follow({ userId: ana.id }));
  },

  async '`watchPost`, in a group'({ backend, open, bill }) {
    const [ana, ben, cy] = await backend.people('ana', 'ben', 'cy');
    const { id: groupId } = await ana.groups.create({ name: 'Sample' });
    await ben.groups.join({ groupId });
    const { id: postId } = await ana.posts.create({ groupId, text: 'Hello' });
    await open(alone(ben), (hearth, observer) => hearth.watchPost(postId, observer));
    await bill('a new member', () => cy.groups.join({ groupId }));
  },

  async '`watchComments`, 20 of them'({ backend, open, bill, shownTo }) {
    const [ana, ben, cy] = await backend.people('ana', 'ben', 'cy');
    const { id: postId } = await ana.posts.create({ text: 'Hello' });
    for (let n = 0; n < 20; n++) await cy.comments.create({ postId, text: 'Earlier' });
    await open(alone(ben), (hearth, observer) => hearth.watchComments(postId, observer));
    await bill('a comment', () => cy.comments.create({ postId, text: 'News' }));
    const [{ id: commentId, text }] = shownTo(ben);
    assert.deepEqual([text, shownTo(ben).length], ['News', 20]);
    await bill('an edit', () => cy.comments.edit({ postId, commentId, text: 'Edited' }));
    assert.equal(shownTo(ben)[0].text, 'Edited');
    await bill('a like of the post', () => cy.likes.set({ postId }));
    await bill("an author's new follower", () => cy.graph.follow({ userId: ana.id }));
  },

  async '`watchFeed`, 20 posts'({ backend, open, bill, shownTo }) {
    const [ana, ben, cy] = await backend.people('ana', 'ben', 'cy');
    await ben.graph.follow({ userId: ana.id });
    for (let n = 0; n < 20; n++) await ana.posts.create({ text: 'Earlier' });
    await open(alone(ben), (hearth, observer) => hearth.watchFeed(observer));
    await bill('a new post', () => ana.posts.create({ text: 'News' }));
    assert.equal(shownTo(ben)[0].post.text, 'News');
    await bill("an author's new follower", () => cy.graph.follow({ userId: ana.id }));
  },

  async '`watchFeed`, 20 posts, light'({ backend, open, bill, shownTo }) {
    const [ana, ben] = await backend.people('ana', 'ben');
    await ben.graph.follow({ userId: ana.id });
    for (let n = 0; n < 20; n++) await ana.posts.create({ text: 'Earlier' });
    await open(alone(ben), (hearth, observer) => hearth.watchFeed(observer, { mode: 'light' }));
    await bill('a new post', () => ana.posts.create({ text: 'News' }));
    const [{ post }] = shownTo(ben);
    assert.deepEqual([post.text, shownTo(ben).length], ['News', 20]);
    await bill('a deleted post', () => ana.posts.delete({ postId: post.id }));
    assert.deepEqual([shownTo(ben)[0].post.text, shownTo(ben).length], ['Earlier', 20]);
  },

  async '`watchConversations`, 5 of them'({ backend, open, bill, shownTo }) {
    const [ana, ...others] = await backend.people('ana', ...times(5, (n) => `other${n}`));
    for (const other of others) await other.messages.send({ userId: ana.id, text: 'Hi' });
    await open(alone(ana), (hearth, observer) => hearth.watchConversations(observer));
    await bill('a message', () => others[0].messages.send({ userId: ana.id, text: 'News' }));
    assert.equal(shownTo(ana)[0].lastMessage.text, 'News');
  },

  async '`watchConversations`, a group of 30'({ backend, open, bill, shownTo }) {
    const { reader, send, everyone } = await groupOf30(backend);
    await open(everyone, (hearth, observer) => hearth.watchConversations(observer));
    await bill('a message', () => send('News'));
    assert.equal(shownTo(reader)[0].lastMessage.text, 'News');
  },

  async '`watchNotifications`, 5 of them'({ backend, open, bill, shownTo }) {
    const [ana, ...others] = await backend.people('ana', ...times(5, (n) => `other${n}`));
    for (const other of others) {
      const { id: postId } = await ana.posts.create({ text: 'Earlier' });
      await other.likes.set({ postId });
    }
    const { id: postId } = await ana.posts.create({ text: 'Hello' });
    await open(alone(ana), (hearth, observer) => hearth.watchNotifications(observer));
    await bill('a notification', () => others[0].likes.set({ postId }));
    assert.equal(shownTo(ana).unread, 6);
  },
};

const watchersReads = ({ results, lookUps, fetches }) => results + lookUps + (fetches?.reads ?? 0);

/** The figures are named `SCENE: CASE`. */
export async function measureListeners() {
  const figures = {};
  for (const [scene, play] of Object.entries(scenes)) {
    const note = async (name, cost) => void (figures[`${scene}: ${name}`] = await cost);
    await withBackend((backend) =>
      withListenerMeter(backend, (meter) =>
        play({
          backend,
          open: (watchers, watch) => note('opening', meter.open(watchers, watch)),
          bill: (name, act) => note(name, meter.during(act)),
          shownTo: meter.shownTo,
        }),
      ),
    );
  }

  const message = figures['`watchMessages`, group of 30: a message'];
  const ofFollower = ['`watchPost`', '`watchFeed`, 20 posts', '`watchMessages`, two people'].map(
    (scene) => watchersReads(figures[`${scene}: an author's new follower`]),
  );
  return {
    figures,
    targets: [
      atMost(
        'reads for a message in a watched group of 30, with those of sending it',
        watchersReads(message) + message.actionReads,
        200,
      ),
      atMost("reads of an author's watchers for a new follower", Math.max(...ofFollower), 0),
    ],
  };
}
