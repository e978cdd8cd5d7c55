// Run with "npx hearth test vitest run --globals", or with Jest.
import { chaotically, createTestApp, type TestApp, type TestPerson } from 'hearth/testing';
import type { features } from './features';

type Features = typeof features;
const timeoutMs = 60_000;

let app: TestApp<Features>;
let ana: TestPerson<Features>;
let ben: TestPerson<Features>;

beforeEach(async () => {
  app = await createTestApp<Features>();
  [ana, ben] = await app.people('ana', 'ben');
  await ben.graph.follow({ userId: ana.id });
}, timeoutMs);
afterEach(() => app.close());

const postRun = (km: number, minutes: number) =>
  ana.posts.create({ type: 'run', data: { km, minutes } });

test(
  'a run under 2 minutes a kilometre is refused, also in an edit',
  async () => {
    const tooFast = { reason: 'app-too-fast' };
    await expect(postRun(10, 19.9)).rejects.toMatchObject(tooFast);
    const { id: postId } = await postRun(10, 20);
    await expect(ana.posts.edit({ postId, patch: { data: { km: 11 } } })).rejects.toMatchObject(
      tooFast,
    );
  },
  timeoutMs,
);

test(
  'each whole kilometre earns one point, however events arrive',
  async () => {
    await postRun(5.9, 30);
    const { id: postId } = await postRun(1.2, 70);
    await ana.posts.edit({ postId, patch: { data: { km: 12 } } });
    await ana.posts.edit({ postId, patch: { text: 'It was 12, not 1.2' } });
    await ana.posts.create({ type: 'run', data: { km: 3, minutes: 20 }, draft: true });
    await app.settle(chaotically(7, { atOnce: 3 }));

    expect(await ana.points.balance({ currency: 'km' })).toEqual({ currency: 'km', balance: 17 });
    expect(await app.audit()).toEqual([]);
  },
  timeoutMs,
);

test(
  'followers hear of a run of 10 km or more, until it is deleted',
  async () => {
    await ben.push.register({ token: 'sample-token', language: 'de-AT' });
    await postRun(9.9, 60);
    const { id: postId } = await postRun(10, 60);
    await app.settle(chaotically(7));

    expect((await ben.notifications.list()).items).toMatchObject([
      { type: 'app-long-run', count: 1, actors: [{ id: ana.id }], post: { id: postId } },
    ]);
    expect(app.pushes).toMatchObject([{ body: 'ist mindestens 10 km gelaufen' }]);

    await ana.posts.delete({ postId });
    expect((await ben.notifications.list()).items).toEqual([]);
  },
  timeoutMs,
);
