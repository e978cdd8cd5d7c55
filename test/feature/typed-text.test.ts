import { Timestamp } from 'firebase-admin/firestore';
import { digest } from '../../functions/src/platform/digest';
import { createCommunity, day, soon } from '../support/community';
import { allPages } from '../support/world';

// While this is set, text is read as the first release read it, so that facts, receipts and tallies
// all get their released form.
let mockIsRelease = false;
function mockReleased(name, replacementsIn) {
  const actual = jest.requireActual(`../../functions/src/text/${name}`);
  const switched = Object.entries(replacementsIn(actual)).map(([key, released]) => [
    key,
    (input) => (mockIsRelease ? released : actual[key])(input),
  ]);
  return { ...actual, ...Object.fromEntries(switched) };
}
jest.mock('../../functions/src/text/tags', () =>
  mockReleased('tags', ({ bareTag }) => ({
    normalizeTag: bareTag,
    distinctTags: (tags) => [...new Set(tags)],
    tagKeysOf: (tags) => tags,
  })),
);
jest.mock('../../functions/src/text/fold', () =>
  mockReleased('fold', ({ foldAsReleased }) => ({ fold: foldAsReleased })),
);
jest.mock('../../functions/src/text/urls', () =>
  mockReleased('urls', ({ pageAsReleased }) => ({ pageAt: pageAsReleased })),
);

let world, ana, ben, cy, di, groupId;
beforeEach(async () => {
  mockIsRelease = false;
  ({ world, ana, ben, cy, di, groupId } = await createCommunity());
});

async function asTheRelease(work) {
  mockIsRelease = true;
  await work();
  await world.settle();
  mockIsRelease = false;
}

async function repair() {
  expect(await world.audit({ repair: true })).not.toEqual([]);
  await world.settle();
  expect(await world.audit()).toEqual([]);
}

const ask = (title, more) => ana.questions.ask({ groupId, title, text: 'How?', ...more });
const titlesIn = async (list, input) =>
  (await allPages(list, { limit: 1, ...input })).map(({ title }) => title);

describe('one tag in several spellings', () => {
  const [arabic, persian] = ['\u0643تاب', '\u06A9تاب'];
  const found = async (tag) => [
    (await allPages(di.posts.list, { tag, limit: 2 })).length,
    (await di.posts.getTag({ tag })).counts.posts,
  ];
  const completed = async (prefix) =>
    (await di.discovery.tags({ prefix })).items.map(({ tag, counts }) => `${tag} ${counts.posts}`);
  const trending = async () =>
    (await di.discovery.trendingTags()).items
      .map(({ tag, counts }) => `${tag} ${counts.people}`)
      .sort();

  test('is one in lists, counts, completion and trends', async () => {
    const post = await ana.posts.create({ text: `#ＰＩＥ #Pie #İzmir #año #${arabic}` });
    expect(post.tags).toEqual(['pie', 'izmir', 'año', arabic]);
    await ben.posts.create({ text: `#pie #izmir #ano #${persian}` });
    await world.settle();

    for (const tag of ['pie', '#ＰＩＥ', 'İZMİR', arabic, persian])
      expect([tag, ...(await found(tag))]).toEqual([tag, 2, 2]);
    expect(await found('año')).toEqual([1, 1]);
    expect((await ana.posts.list({ authorId: ana.id, tag: 'İzmir' })).items).toHaveLength(1);
    expect([await completed('ＰI'), await completed('\u0643')]).toEqual([
      ['pie 2'],
      [`${persian} 2`],
    ]);
    expect(await trending()).toEqual(['izmir 2', 'pie 2', `${arabic} 2`]);
  });

  test("the release's posts and questions are found before and after a repair", async () => {
    await asTheRelease(async () => {
      for (const author of [ana, ben])
        await author.posts.create({ text: `#ＰＩＥ #İzmir #${persian} #𝐭𝐞𝐚` });
      await ask('Old', { tags: ['ＰＩＥ'] });
    });
    expect((await world.read(`tags/${digest('ｐｉｅ')}`)).count).toBe(2);
    await cy.posts.create({ text: `#pie #izmir #${persian} #tea` });
    await ask('New', { tags: ['ＰＩＥ', 'pie'] });
    await world.settle();

    async function expectAllFound(more) {
      for (const tag of ['pie', 'ＰＩＥ', 'izmir', 'İzmir', arabic, persian, ...more])
        expect([tag, ...(await found(tag))]).toEqual([tag, 3, 3]);
      expect([await completed('pi'), await completed('\u0643')]).toEqual([
        ['pie 3'],
        [`${persian} 3`],
      ]);
      for (const tag of ['pie', 'ＰＩＥ'])
        expect(await titlesIn(di.questions.list, { groupId, tag })).toEqual(['New', 'Old']);
    }
    const trends = (people) => ['izmir', 'pie', 'tea', persian].map((tag) => `${tag} ${people}`);
    await expectAllFound(['𝐭𝐞𝐚']);
    expect(await trending()).toEqual(trends(2));

    await repair();
    await expectAllFound(['𝐭𝐞𝐚', 'tea']);
    expect(await trending()).toEqual(trends(3));
  });
});

test('a thread is found by its link, whatever tracked it, and whichever release filed it', async () => {
  const url = 'https://example.com/a?page=2';
  const tracked = `${url}&utm_source=mail`;
  let questionId;
  await asTheRelease(async () => {
    await ask('Old', { text: tracked });
    ({ id: questionId } = await ask('Both', { text: tracked }));
  });
  await ben.questions.answer({ questionId, text: `See “${url}&fbclid=1”` });
  await world.settle();
  await ask('New', { text: tracked });
  await ask('Other', { text: 'https://example.com/a?page=3' });
  await world.settle();
  const linking = async (typed) => (await titlesIn(di.questions.linking, { url: typed })).sort();

  expect(await linking(url)).toEqual(['Both', 'New']);
  expect(await linking(tracked)).toEqual(['Both', 'New', 'Old']);
  await repair();
  for (const typed of [url, tracked, ' <www.example.com/a?page=2> '])
    expect(await linking(typed)).toEqual(['Both', 'New', 'Old']);
});

test('part of a longer name mentions nobody', async () => {
  const text = '@ben.example.social @cy-smith Thanks, @di.';
  expect((await ana.posts.create({ text })).mentions).toEqual([di.id]);
});

describe('names and URLs', () => {
  const [name, plainName] = ['Ann\u202Egpj.exe', 'Anngpj.exe'];
  const [url, plainUrl] = ['https://example.com/"><b>x', 'https://example.com/%22%3E%3Cb%3Ex'];

  test('are stored without what could deceive', async () => {
    await ana.profiles.update({ patch: { displayName: name, photoUrl: ` ${url}\n` } });
    await ana.posts.create({ text: 'Look', attachments: [{ type: 'image', url }] });
    await ana.groups.create({ name });
    await ana.lists.create({ title: name, data: {} });
    await ana.events.create({ title: name, place: name, startsAt: soon });
    await ask(name);
    await world.settle();

    expect(await world.tracesOf(/\u202E|<b>/)).toEqual([]);
    expect(await ana.profiles.get()).toMatchObject({ displayName: plainName, photoUrl: plainUrl });
    expect(await world.refused(() => ask('\u2800'))).toMatchObject({ field: 'title' });
  });

  test('that the release stored come back harmless, and block no patch', async () => {
    const { id: postId } = await ana.posts.create({ text: 'Look' });
    const { id: eventId } = await ana.events.create({ title: 'Climb', startsAt: soon });
    const store = (path, fields) => world.observer.doc(path).update(fields);
    await store(`users/${ana.id}`, { displayName: '\u2800', photoUrl: url, interests: ['\u2800'] });
    await store(`users/${ben.id}`, { displayName: name });
    await store(`events/${eventId}`, { title: name, place: '\u2800' });
    await store(`posts/${postId}`, {
      attachments: [{ type: 'image', url, path: null, alt: '' }],
      links: [url, 'https://example.com/a”'],
    });

    expect((await ana.profiles.update({ patch: { bio: 'Hi' } })).photoUrl).toBe(plainUrl);
    expect((await ana.profiles.get({ userId: ben.id })).displayName).toBe(plainName);
    expect((await ana.events.update({ eventId, patch: { capacity: 5 } })).title).toBe(plainName);
    expect(await ana.posts.edit({ postId, patch: { visibility: 'friends' } })).toMatchObject({
      attachments: [{ url: plainUrl }],
      links: [plainUrl, 'https://example.com/a'],
    });
  });
});

test('every input that takes a time takes those of other platforms', async () => {
  const [java, apple] = ['2040-01-01T18:00+02:00', '2040-01-01T19:00:00+0200'];
  expect(await ana.events.create({ title: 'Climb', startsAt: java, endsAt: apple })).toMatchObject({
    startsAt: '2040-01-01T16:00:00.000Z',
    endsAt: '2040-01-01T17:00:00.000Z',
  });
  const poll = { options: ['Yes', 'No'], closesAt: java };
  expect((await ana.posts.create({ text: 'Tea?', poll })).poll.closesAt).toBe(
    '2040-01-01T16:00:00.000Z',
  );
  const { id: listId } = await ana.lists.create({ title: 'Rope', data: {} });
  expect((await ana.lists.get({ listId, at: apple })).version).toBe(0);
  expect(await ana.notifications.markRead({ upTo: apple })).toEqual({ count: 0 });

  const refusal = await world.refused(() => ana.lists.get({ listId, at: '2040-01-01T18:00' }));
  expect(refusal.message).toContain('offset');
});

test('a number from an address book is claimed, also as the release stored it', async () => {
  const [phone, released] = ['+447700900123', '+4407700900123'];
  const announce = async (title) =>
    (await ana.events.create({ title, startsAt: soon, visibility: 'private' })).id;
  await ana.events.invite({
    eventId: await announce('New'),
    phone: '\u202A+44 (0)7700 900123\u202C',
  });
  for (const title of ['Old', 'Withdrawn']) {
    const eventId = await announce(title);
    const expiresAt = Timestamp.fromMillis(Date.parse(soon) + day);
    await world.observer
      .doc(`events/${eventId}/phoneInvites/${digest(released)}`)
      .set({ phone: released, inviterId: ana.id, expiresAt });
    if (title === 'Withdrawn') await ana.events.uninvite({ eventId, phone: '+44 (0)7700 900123' });
  }
  await world.settle();

  world.phones.set(ben.id, phone);
  await ben.events.claim();
  expect((await titlesIn(ben.events.upcoming)).sort()).toEqual(['New', 'Old']);
});
