import { moderationLimits } from '../../functions/src/features/moderation/limits';
import { before, defineFeature } from '../../functions/src/server';
import { tombstoneOf } from '../support/collections';
import { reviewsFeature } from '../support/reviews-feature';
import { createWorld } from '../support/world';

const screening = defineFeature(
  {},
  {
    hooks: [
      before('app-reviews.write', ({ input, hold }) => {
        if (input.text.includes('http')) hold('Has a link');
      }),
    ],
  },
);

let world, ana, ben, mod;
async function start(features) {
  world = createWorld({ features, own: { reviews: reviewsFeature, screening } });
  [ana, ben] = await world.people('ana', 'ben');
  mod = await world.moderator();
}

const queue = async () => (await mod.moderation.queue()).items;
const reasonOf = async (call) => (await world.refused(call)).reason;

async function write(text) {
  const { reviewId } = await ana['app-reviews'].write({ shopId: 'bakery', text });
  const ids = { shopId: 'bakery', reviewId };
  return {
    target: { type: 'app-review', ...ids },
    path: `appShops/bakery/appReviews/${reviewId}`,
    read: (who) => who['app-reviews'].get(ids),
  };
}

test("an app's own thing is reported, hidden, shown again and erased", async () => {
  await start(['moderation']);
  const { target, read } = await write('Stale bread');
  await ben.moderation.report({ target, reason: 'other' });
  const [found] = await queue();
  expect(found).toMatchObject({
    target,
    owner: { id: ana.id },
    heldFor: null,
    evidence: { text: 'Stale bread\nShop: bakery' },
  });

  await mod.moderation.hide({ target });
  expect([await reasonOf(() => read(ben)), await queue()]).toEqual(['app-review-not-found', []]);
  await mod.moderation.unhide({ target });
  expect(await read(ben)).toMatchObject({ hidden: false });
  expect((await mod.moderation.log()).items).toMatchObject([
    { action: 'unhide', target, caseId: found.id },
    { action: 'hide', target, caseId: found.id },
  ]);

  const missing = { target: { ...target, reviewId: 'gone' } };
  expect(await reasonOf(() => mod.moderation.hide(missing))).toBe('app-review-not-found');
  expect(
    await world.refused(() => mod.moderation.hide({ target: { ...target, shopId: undefined } })),
  ).toMatchObject({ field: 'target.shopId' });

  await ana.account.delete();
  await world.settle();
  expect(await world.tracesOf(ana.id)).toEqual(tombstoneOf(ana.id));
  expect([await world.tracesOf('Stale'), await world.audit()]).toEqual([[], []]);
});

test('a very long one can be reported too', async () => {
  await start(['moderation']);
  const { target } = await write('🥖'.repeat(150_000));
  await ben.moderation.report({ target, reason: 'spam' });
  const [{ evidence }] = await queue();
  expect(evidence.text === `${'🥖'.repeat(moderationLimits.evidenceBytes / 4)}…`).toBe(true);
});

test('it is held and approved, and its case closes if the app deletes it', async () => {
  await start(['moderation']);
  const [kept, dropped] = [await write('http://a.example'), await write('http://b.example')];
  expect(await reasonOf(() => kept.read(ben))).toBe('app-review-not-found');
  expect(await kept.read(ana)).toMatchObject({ hidden: true });

  // As by a script, whose event is lost.
  await world.observer.doc(dropped.path).delete();
  expect(await queue()).toMatchObject([{ target: kept.target, heldFor: 'Has a link' }]);
  await mod.moderation.unhide({ target: kept.target });
  expect(await kept.read(ben)).toMatchObject({ hidden: false });

  await world.settle();
  await world.audit({ repair: true });
  expect([await world.tracesOf('b.example'), await world.audit()]).toEqual([[], []]);
});

test('with moderation off it can be written, but not held', async () => {
  await start(['profiles']);
  expect(await (await write('Fresh')).read(ben)).toMatchObject({ hidden: false });
  expect(await world.refused(() => write('http://a.example'))).toMatchObject({
    reason: 'feature-off',
    feature: 'moderation',
  });
});
