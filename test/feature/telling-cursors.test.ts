// A list that selects by content looks the same with and without hidden matches.
import { paging } from '../../functions/src/platform/limits';
import { createCommunity, soon } from '../support/community';
import { allPages, configure, createWorld } from '../support/world';

const location = { latitude: 38.7, longitude: -9.1 };
const facets = { city: 'lisbon' };
const url = 'https://example.com/heron';

/** Something for each such list to find. */
async function writeMatches(author, groupId) {
  await author.profiles.update({ patch: { displayName: 'Sample Heron', interests: ['herons'] } });
  await author.posts.create({ text: `#heron #heron${author.id.slice(0, 2)}`, location });
  await author.groups.create({ name: 'Birds', facets });
  await author.events.create({ title: 'Walk', startsAt: soon, location, facets });
  await author.groups.join({ groupId });
  await author.questions.ask({ groupId, title: 'Where?', text: url, tags: ['heron'] });
}

test('every such list gives the same pages, whatever hidden matches lie around them', async () => {
  const world = createWorld();
  const [ana, ben, ...blockers] = await world.people('ana', 'ben', 'c', 'di', 'eve', 'flo', 'gus');
  const admin = await world.admin();
  await admin.vocabulary.setValues({ values: [{ facet: 'city', value: 'lisbon' }] });
  const { id: groupId } = await admin.groups.create({ name: 'Questions' });
  await ana.profiles.update({ patch: { interests: ['herons'] } });
  for (const blocker of blockers) await blocker.graph.block({ userId: ana.id });

  const lists = {
    'posts.list': { tag: 'heron' },
    'questions.list': { groupId, tag: 'heron' },
    'questions.linking': { url },
    'discovery.search': { query: 'heron', type: 'post' },
    'discovery.people': { prefix: 'heron' },
    'discovery.tags': { prefix: 'heronb' },
    'discovery.groups': { facets },
    'discovery.events': { facets },
    'discovery.nearbyPosts': { location, radiusKm: 5 },
    'discovery.nearbyEvents': { location, radiusKm: 5 },
    'discovery.deck': { sharedInterests: true },
  };
  const expectPages = async (length) => {
    await world.settle();
    for (const [op, input] of Object.entries(lists)) {
      const { items, cursor } = await world.call(ana.id, undefined, { op, limit: 1, ...input });
      expect({ op, length: items.length, cursor }).toEqual({ op, length, cursor: null });
    }
  };
  const writeHidden = async (authors) => {
    for (const author of authors) {
      await writeMatches(author, groupId);
      await author.posts.create({ text: `#heronb${author.id.slice(0, 2)}` });
    }
  };

  await writeHidden(blockers.slice(0, 4));
  await expectPages(0);
  await writeMatches(ben, groupId);
  await writeHidden(blockers.slice(4));
  await expectPages(1);
});

test('hidden questions leave no cursor in a topic or a difficulty', async () => {
  const { world, ana, ben, groupId } = await createCommunity();
  const { id: topicId } = await ana.topics.create({ groupId, names: { en: 'Herons' } });
  const asked = { groupId, title: 'Where?', text: 'So?', topicIds: [topicId], difficulty: 'hard' };
  for (let n = 0; n < 6; n++) await ben.questions.ask(asked);
  await ben.graph.block({ userId: ana.id });
  await world.settle();

  for (const filter of [{ topicId }, { difficulty: 'hard' }]) {
    const page = await ana.questions.list({ groupId, ...filter, limit: 1 });
    expect(page).toEqual({ items: [], cursor: null });
  }
});

describe("a private account's posts", () => {
  let world, ana, ben, di;
  beforeEach(async () => {
    world = createWorld();
    [ana, ben, di] = await world.people('ana', 'ben', 'di');
    await di.profiles.update({ patch: { private: true } });
  });

  const post = async (author, count) => {
    const ids = [];
    for (let n = 0; n < count; n++) ids.push((await author.posts.create({ text: '#x' })).id);
    return ids;
  };

  test('leave the cursors of a tag as they were', async () => {
    await post(ben, 1);
    await post(di, 7);
    const [newest] = await post(ben, 1);
    await post(di, 7);

    const first = await ana.posts.list({ tag: 'x', limit: 1 });
    expect(first.items).toMatchObject([{ id: newest }]);
    expect(Buffer.from(first.cursor, 'base64url').toString()).toContain(newest);
    const second = await ana.posts.list({ tag: 'x', limit: 1, cursor: first.cursor });
    expect(second).toMatchObject({ items: [{ author: { handle: 'ben' } }], cursor: null });
  });

  test.each([[{ tag: 'x' }], [{}]])(
    'are named by no cursor of %j, even past the rows that a page may read',
    async (input) => {
      configure(paging, { rowsSearched: 4 });
      const [oldest] = await post(ben, 1);
      const hidden = await post(di, 9);

      const { items, cursor } = await ana.posts.list({ ...input, limit: 1 });
      expect(items).toEqual([]);
      const decodings = [0, 1, 2, 3].map((at) => Buffer.from(cursor.slice(at), 'base64url'));
      expect(hidden.filter((id) => decodings.join().includes(id))).toEqual([]);

      // Every instance can go on from there.
      const { list } = world.onAnotherInstance(ana).posts;
      expect(await allPages(list, { ...input, limit: 1 })).toMatchObject([{ id: oldest }]);
      const forged = cursor.slice(0, 50) + (cursor[50] === 'A' ? 'B' : 'A') + cursor.slice(51);
      for (const bad of [forged, cursor.slice(0, 20), '_']) {
        expect(await world.refused(() => list({ ...input, cursor: bad }))).toMatchObject({
          code: 'invalid-argument',
          field: 'cursor',
        });
      }
    },
  );
});
