import { FieldValue } from 'firebase-admin/firestore';
import { postType, z } from '../../functions/src/server';
import { chaotically } from '../../functions/src/testing/deliveries';
import { allPages, createWorld } from '../support/world';

let world, ana, ben;
beforeEach(async () => {
  const offers = [postType('run', z.object({}))];
  const runs = { handlers: {}, collections: [], derivations: [], personalData: [], offers };
  world = createWorld({ own: { runs } });
  [ana, ben] = await world.people('ana', 'ben');
});

const link = 'https://example.com/heron';
const textsOf = async (person, input) =>
  (await allPages(person.posts.list, { limit: 2, ...input })).map(({ text }) => text);

test('a link finds the same texts among posts as among questions, each once', async () => {
  const long = `https://example.com/${'a'.repeat(400)}`;
  const same = [
    link,
    'See www.example.com/heron/.',
    `“${link}?utm_source=x&fbclid=1”`,
    'HTTP://EXAMPLE.com/%68eron#beak',
    `[${link}](${link})`,
    `${link} and http://www.example.com/heron and ${link}#top`,
  ];
  const others = [`${link}?page=2`, `${link}s`, 'https://example.com', 'example.com/heron', long];
  const texts = [...same, ...others, 'https://ja.example.org/wiki/東京'];
  const { id: groupId } = await ana.groups.create({ name: 'Birds' });
  for (const text of texts) {
    await ana.posts.create({ text });
    await ana.questions.ask({ groupId, title: `No. ${texts.indexOf(text)}`, text });
  }
  await world.settle(chaotically(1));

  expect(await textsOf(ben, { link })).toEqual(same.toReversed());
  for (const url of [
    ' <www.example.com/heron/?gclid=2> ',
    `${link}/?page=2`,
    'http://example.com/',
    'https://ja.example.org/wiki/%e6%9d%b1%e4%ba%ac',
    long,
  ]) {
    const asked = await allPages(ben.questions.linking, { url });
    const expected = asked.map(({ title }) => texts[title.slice(4)]).sort();
    expect(expected).not.toEqual([]);
    expect((await textsOf(ben, { link: url })).sort()).toEqual(expected);
    expect((await textsOf(ana, { link: url, authorId: ana.id })).sort()).toEqual(expected);
  }
  expect(await world.audit()).toEqual([]);
});

test('link cards, types and edits count, and a draft only once it is published', async () => {
  const long = `${link}/${'é'.repeat(900)}`;
  await ana.posts.create({ text: 'Long', attachments: [{ type: 'link', url: long }] });
  expect(await textsOf(ben, { link: long })).toEqual(['Long']);
  // Around the length that a query takes.
  for (const length of [1490, 1499, 1500]) {
    const address = link.padEnd(length, 'x');
    expect(await textsOf(ben, { link: address })).toEqual([]);
  }

  const card = await ana.posts.create({ text: 'Card', attachments: [{ type: 'link', url: link }] });
  const run = await ana.posts.create({ text: `Run ${link}`, type: 'run', draft: true });
  expect(await textsOf(ben, { link })).toEqual(['Card']);
  await ana.posts.publish({ postId: run.id });
  expect(await textsOf(ben, { link })).toEqual([run.text, 'Card']);
  expect(await textsOf(ben, { link, types: ['run'] })).toEqual([run.text]);

  await ana.posts.edit({ postId: card.id, patch: { attachments: null } });
  await ana.posts.edit({ postId: run.id, patch: { text: `${link}s` } });
  expect(await textsOf(ben, { link })).toEqual([]);
  expect(await textsOf(ben, { link: `${link}s`, types: ['run'] })).toEqual([`${link}s`]);
  expect((await world.refused(() => ben.posts.list({ link: 'heron' }))).field).toBe('link');
  expect((await world.refused(() => ben.posts.list({ link, tag: 'a' }))).field).toBe('link');
});

test('hidden posts are not listed, and cause no cursor', async () => {
  for (const end of ['', '#a', '', '#b']) await ana.posts.create({ text: link + end });
  await ben.posts.create({ text: link, visibility: 'private' });
  await ben.posts.create({ text: `Mine ${link}` });
  await ana.graph.block({ userId: ben.id });
  expect(await ben.posts.list({ link, limit: 1 })).toMatchObject({
    items: [{ text: `Mine ${link}` }],
    cursor: null,
  });
});

test("the first release's posts are found at once, and those with unusual addresses after a repair", async () => {
  const [plain, tracked] = ['http://www.example.com/heron/', `${link}?utm_source=x`];
  const ids = [];
  for (const text of [plain, tracked]) {
    ids.push((await ana.posts.create({ text })).id);
    await world.observer.doc(`posts/${ids.at(-1)}`).update({ keys: FieldValue.delete() });
  }
  // Its edit knows nothing of keys.
  const edited = await ana.posts.create({ text: `${link}#old` });
  await world.observer.doc(`posts/${edited.id}`).update({ text: 'No link', links: [] });
  await world.settle();

  expect(await textsOf(ben, { link })).toEqual([plain]);
  expect(await textsOf(ben, { link: tracked })).toEqual([tracked, plain]);
  const repaired = await world.audit({ repair: true });
  expect(repaired.map(({ path }) => path).sort()).toEqual(
    [`posts/${ids[1]}`, `posts/${edited.id}`].sort(),
  );
  expect(await textsOf(ben, { link })).toEqual([tracked, plain]);
  await world.settle();
  expect(await world.audit()).toEqual([]);
});

test('a page by link costs one read more than one by tag', async () => {
  for (let n = 0; n < 25; n++) await ana.posts.create({ text: `#heron ${link}` });
  const byTag = await world.meter(() => ben.posts.list({ tag: 'heron' }));
  const byLink = await world.meter(() => ben.posts.list({ link }));
  expect(byLink.reads).toBe(byTag.reads + 1);
});
