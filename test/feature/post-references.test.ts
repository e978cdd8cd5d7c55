import { defineError, postType, referable, z } from '../../functions/src/server';
import { chaotically } from '../../functions/src/testing/deliveries';
import { tombstoneOf } from '../support/collections';
import { allPages, createWorld } from '../support/world';

let world, ana, ben, cy;
async function start(options) {
  world = createWorld(options);
  [ana, ben, cy] = await world.people('ana', 'ben', 'cy');
}

const film = { type: 'film', id: 'tt0001' };
const toUser = ({ id }, name) => ({ type: 'user', id, ...(name && { name }) });
const textsOf = async (person, input) =>
  (await allPages(person.posts.list, { limit: 2, ...input })).map(({ text }) => text);
const reasonOf = async (call) => (await world.refused(call)).reason;

describe('with all features', () => {
  beforeEach(() => start());

  test("a block or a ban takes an author off the other's page, and ends new names", async () => {
    const { id: groupId } = await ben.groups.create({ name: 'Climbers' });
    const about = [toUser(ben, 'Benny'), { type: 'group', id: groupId }];
    const { id: postId } = await ana.posts.create({ text: 'One', about });
    await cy.posts.create({ text: 'Two', about });
    await ben.groups.ban({ groupId, userId: ana.id });
    await ben.graph.block({ userId: ana.id });
    for (const one of about) expect(await textsOf(cy, { about: one })).toEqual(['Two']);

    const renamed = { about: [film, toUser(ben, 'Other')] };
    expect(await world.refused(() => ana.posts.edit({ postId, patch: renamed }))).toMatchObject({
      reason: 'user-not-found',
      id: ben.id,
    });
  });

  test("an app's own id may be any text, and is trimmed", async () => {
    const paper = { type: 'paper', id: '10.1000/182' };
    await ana.posts.create({ text: 'One', about: [{ ...paper, id: ` ${paper.id}\n` }] });
    expect(await textsOf(cy, { about: paper })).toEqual(['One']);
    expect(await reasonOf(() => cy.posts.list({ about: { ...paper, type: 'user' } }))).toBe(
      'user-not-found',
    );
  });

  test('a post is found by a link of its own that has a star in it', async () => {
    const { links } = await ana.posts.create({ text: 'https://example.com/web/2020*/a' });
    expect(await textsOf(cy, { link: links[0] })).toHaveLength(1);
  });

  test('each thing has a page of its posts, and a reference keeps its name', async () => {
    const about = [toUser(ben, 'Benny'), toUser(ben, 'my brother'), film];
    const post = await ana.posts.create({
      text: 'One',
      about: [...about, { ...film, type: ' Film', name: null }],
    });
    expect(post.about).toEqual(about);
    await cy.posts.create({ text: 'Two', about: [film] });
    await ana.posts.create({ text: 'Three', about: [film] });
    await ana.posts.create({ text: 'Mine', about: [film], visibility: 'private' });
    await ana.posts.create({ text: 'Other', about: [{ ...film, type: 'book' }] });
    await ben.profiles.rename({ handle: 'benjamin' });

    expect(await textsOf(cy, { about: film })).toEqual(['Three', 'Two', 'One']);
    expect(await textsOf(cy, { about: film, authorId: ana.id })).toEqual(['Three', 'One']);
    expect(await textsOf(ana, { about: film, authorId: ana.id })).toEqual(['Mine', 'Three', 'One']);
    expect((await cy.posts.list({ about: about[0] })).items).toEqual([post]);
    expect((await cy.posts.create({ quoteOf: post.id })).quote.about).toEqual(about);
  });

  test('an edit replaces the references, and a draft is listed once it is published', async () => {
    const { id: postId } = await ana.posts.create({ text: 'Soon', draft: true });
    const edit = (patch) => ana.posts.edit({ postId, patch });
    const pages = async () => [
      await textsOf(cy, { about: film }),
      await textsOf(cy, { about: toUser(ben) }),
    ];
    expect(await edit({ about: [] })).toMatchObject({ about: [], version: 0 });
    await edit({ about: [film] });
    expect((await ana.posts.drafts()).items).toMatchObject([{ about: [film] }]);
    expect(await pages()).toEqual([[], []]);

    await ana.posts.publish({ postId });
    expect(await edit({ about: [film] })).toMatchObject({ version: 2 });
    await edit({ text: 'Now' });
    expect(await pages()).toEqual([['Now'], []]);
    await edit({ about: [toUser(ben)] });
    expect(await pages()).toEqual([[], ['Now']]);
    expect((await edit({ about: null })).about).toEqual([]);
    expect(await pages()).toEqual([[], []]);
    await world.settle(chaotically(1));
    expect(await world.audit()).toEqual([]);
  });

  test('a block hides the reference and the page at once, and allows no new reference', async () => {
    const about = [toUser(ben, 'Benny'), film];
    const { id: postId } = await ana.posts.create({ text: 'Hi', about });
    const draft = await cy.posts.create({ text: 'Soon', about, draft: true });
    const earlier = await cy.posts.create({ text: 'Earlier', about });
    await ben.graph.block({ userId: cy.id });

    expect((await cy.posts.get({ postId })).about).toEqual([film]);
    expect((await cy.posts.create({ quoteOf: postId })).quote.about).toEqual([film]);
    expect(await textsOf(ben, { about: toUser(ben) })).toEqual(['Hi']);
    for (const call of [
      () => cy.posts.list({ about: toUser(ben) }),
      () => cy.posts.create({ text: 'Hi', about }),
      () => cy.posts.create({ text: 'Hi', about: [toUser({ id: 'nobody' })] }),
      () => cy.posts.publish({ postId: draft.id }),
    ])
      expect(await reasonOf(call)).toBe('user-not-found');

    const edit = (patch) => cy.posts.edit({ postId: earlier.id, patch });
    expect((await edit({ about: [about[0]] })).about).toEqual([about[0]]);
    await edit({ about: [] });
    expect(await reasonOf(() => edit({ about }))).toBe('user-not-found');
  });

  test('a page has no cursor for the sake of hidden posts', async () => {
    for (const author of [ben, ben, ben, ben, ana])
      await author.posts.create({ text: 'Hi', about: [film] });
    await ben.profiles.update({ patch: { private: true } });
    expect(await cy.posts.list({ about: film, limit: 1 })).toMatchObject({
      items: [{ author: { id: ana.id } }],
      cursor: null,
    });
  });

  test('references are exported, reported, and erased with the user whom they name', async () => {
    const about = [toUser(ben, 'Benny'), film];
    const { id: postId } = await ana.posts.create({ text: '@ben', about });
    await ana.posts.edit({ postId, patch: { text: 'Hi @ben' } });
    await ana.posts.create({ text: 'Soon', about, draft: true });
    await ben.posts.create({ text: 'Me', about });
    const exported = await allPages(ana.account.export);
    expect(exported.find(({ path }) => path === `posts/${postId}`).data).toMatchObject({ about });

    await ben.account.delete();
    expect((await cy.posts.get({ postId })).about).toEqual([film]);
    await world.settle(chaotically(2));
    expect(await world.tracesOf(ben.id)).toEqual(tombstoneOf(ben.id));
    expect(await world.tracesOf('Benny')).toEqual([]);
    expect(await textsOf(cy, { about: film })).toEqual(['Hi @ben']);
    expect(await world.audit()).toEqual([]);

    await ana.posts.edit({ postId, patch: { about: [{ ...film, name: 'Rude' }] } });
    await cy.moderation.report({ target: { type: 'post', postId }, reason: 'spam' });
    const [{ evidence }] = (await (await world.moderator()).moderation.queue()).items;
    expect(evidence.text).toBe('Hi @ben\nAbout: Rude');
  });

  test('bad input names its cause', async () => {
    const many = Array.from({ length: 21 }, (_, n) => ({ ...film, id: `f${n}` }));
    const create = (about) => () => ana.posts.create({ text: 'Hi', about });
    for (const [call, message] of [
      [create(many), /about.*at most 20/],
      [create([{ ...film, type: 'a b' }]), /type.*a-z/],
      [create([{ ...film, id: ' ' }]), /id.*1 to 500 characters/],
      [create([{ ...film, name: ' ' }]), /name.*blank/],
      [() => ana.posts.list({ about: film, tag: 'tea' }), /about.*with tag/],
      [() => ana.posts.list({ about: film, where: {} }), /about.*where or sort/],
    ])
      expect((await world.refused(call)).message).toMatch(message);
  });

  test('a reference costs no write, and the people on a page are checked at once', async () => {
    const plain = await world.meter(() => ana.posts.create({ text: 'Hi' }));
    const about = [film, toUser(ben), toUser(ana)];
    const costs = [];
    for (let n = 0; n < 20; n++)
      costs.push(await world.meter(() => ana.posts.create({ text: '#tea', about })));
    expect(costs[0].writes).toBe(plain.writes);
    const page = await world.meter(() => cy.posts.list({ about: film }));
    expect(costs[0].reads - plain.reads).toBeLessThanOrEqual(2);
    expect(page.reads).toBeLessThanOrEqual(28);
  });
});

test("a type whose feature is off is refused, and an app's guarded type is never laid open", async () => {
  const notFound = defineError('not-found', 'app-route-not-found', 'No such route.');
  const isVisible = async (_docs, viewerId) => viewerId !== 'cy-id';
  const offers = [referable('app-route', { notFound, isVisible }), postType('run', z.object({}))];
  const routes = { handlers: {}, collections: [], derivations: [], personalData: [], offers };
  await start({ features: ['posts'], own: { routes } });
  for (const type of ['group', 'Event', 'question']) {
    const about = { type, id: 'x' };
    expect(await reasonOf(() => ana.posts.create({ text: 'Hi', about: [about] }))).toBe(
      'feature-off',
    );
    expect(await reasonOf(() => ana.posts.list({ about }))).toBe('feature-off');
  }

  const route = { type: 'app-route', id: 'north' };
  const { id: postId } = await ana.posts.create({ text: 'Run', type: 'run', about: [route, film] });
  await ana.posts.create({ text: 'Plain', about: [route] });
  for (const authorId of [ana.id, null])
    expect(await textsOf(ben, { about: route, types: ['run'], authorId })).toEqual(['Run']);
  expect((await ben.posts.get({ postId })).about).toEqual([route, film]);
  expect((await cy.posts.get({ postId })).about).toEqual([film]);
  expect(await reasonOf(() => cy.posts.list({ about: route }))).toBe('app-route-not-found');

  const own = { routes: { ...routes, offers: offers.slice(1) } };
  const later = createWorld({ projectId: world.projectId, features: ['posts'], own }).caller(cy.id);
  expect((await later.posts.get({ postId })).about).toEqual([film]);
  expect(await textsOf(later, { about: route })).toEqual([]);
});
