import { times } from '../support/bulk';
import { day } from '../support/community';
import { chaotically } from '../../functions/src/testing/deliveries';
import { allPages, createWorld } from '../support/world';

let world, ana, ben, cy;
beforeEach(async () => {
  world = createWorld();
  [ana, ben, cy] = await world.people('ana', 'ben', 'cy');
});

const post = (author, text) => author.posts.create({ text });
async function trending() {
  await world.settle(chaotically(1));
  const items = await allPages(ana.discovery.trendingTags, { limit: 1 });
  return items.map(({ tag, counts }) => `${tag} ${counts.people}`);
}

test('a tag counts each person once, over today and yesterday', async () => {
  for (let n = 0; n < 5; n++) await post(ana, '#spam #tea');
  await post(ben, '#tea #cake');
  expect(await trending()).toEqual(['tea 2']);

  world.clock.advance(day);
  await post(ana, '#spam #tea');
  const { id: postId } = await post(cy, '#tea #cake');
  expect(await trending()).toEqual(['tea 3', 'cake 2']);

  world.clock.advance(day);
  expect(await trending()).toEqual(['tea 2']);
  await cy.posts.delete({ postId });
  expect(await trending()).toEqual([]);
  expect(await world.audit()).toEqual([]);
});

test('a rush on one tag goes to shards, not to its document', async () => {
  for (const one of await world.people(...times(30, (n) => `fan${n}`))) await post(one, '#rush');
  await world.settle();
  const writes = world.writes.filter((path) => /^trends\/\w+$/.test(path));
  expect(writes.length / new Set(writes).size).toBeLessThan(10);
  expect(await trending()).toEqual(['rush 30']);
});

test('recent posts trend by the people who like them', async () => {
  const liked = async (text, fans) => {
    const { id: postId } = await post(ana, text);
    for (const fan of fans) await fan.likes.set({ postId });
  };
  await liked('old', [ana, ben, cy]);
  world.clock.advance(day);
  await liked('three', [ana, ben, cy]);
  world.clock.advance(day);
  await liked('two', [ben, cy]);
  await liked('one, again and again', [ben, ben, ben]);
  await world.settle();
  expect(
    (await allPages(cy.discovery.trendingPosts, { limit: 1 })).map(({ text }) => text),
  ).toEqual(['three', 'two']);
});

test('suspended people stop counting, until they are let back', async () => {
  const moderator = await world.person('mod');
  world.claims.set(moderator.id, { moderator: true });
  for (const one of [ana, ben, cy]) await post(one, '#tea');
  await moderator.moderation.suspend({ userId: cy.id });
  expect(await trending()).toEqual(['tea 2']);
  await moderator.moderation.unsuspend({ userId: cy.id });
  expect(await trending()).toEqual(['tea 3']);
  expect(await world.audit()).toEqual([]);
});
