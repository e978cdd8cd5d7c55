// An app's types, in its client, its hooks and its scripts. Compiled by client-types.test.ts, never run.
import type { FirebaseApp } from 'firebase/app';
import { connect, isRefusal } from 'hearth/admin';
import { createHearth, isHearthError, paginate, type InApp, type Post } from 'hearth/client';
import { after, before, defineError, defineFeature } from 'hearth/server';
import type { features as withViews } from '../../examples/backend/features';
import type { features } from '../../examples/running-club/features';

declare function use<Type>(value: Type): void;
declare function isRude(text: string, signal: AbortSignal): Promise<boolean>;
declare function sendWelcomeMail(userId: string, idempotencyKey: string): Promise<void>;

export async function inTheClient(app: FirebaseApp, error: unknown) {
  const hearth = createHearth<typeof features>(app, { emulators: true });
  await hearth.posts.create({ type: 'run', data: { km: 12.5, minutes: 70 } });
  for (const { post } of (await hearth.feeds.home({ types: ['run'] })).items) {
    if (post.type === 'run') console.log(post.data.km);
  }

  await hearth.posts.list({ types: ['run'], sort: { by: 'km', min: 10 } });
  await hearth.posts.edit({ postId: 'p', patch: { data: { minutes: 68 } } });
  await hearth.profiles.update({ patch: { type: 'coach', data: { licence: 'B' } } });
  await hearth.posts.create({ text: 'Plain', requestId: 'r1' });
  await hearth.notifications.setPreferences({ 'app-long-run': false, like: true });
  use<boolean>((await hearth.notifications.preferences())['app-long-run']);
  use<boolean>(
    (await hearth.notifications.list()).items.some(({ type }) => type === 'app-long-run'),
  );
  const profile = await hearth.profiles.get();
  if (profile.type === 'coach') use<string>(profile.data.licence);
  for await (const post of paginate(hearth.posts.list, { types: ['run'] })) {
    use<InApp<Post, typeof features>>(post);
    if (post.quote?.type === 'run') use<number>(post.quote.data.km);
  }
  for await (const { post } of paginate(hearth.feeds.home)) use<Post>(post);
  hearth.watchFeed(
    { next: ([item]) => item?.post.type === 'run' && use<number>(item.post.data.km), error: use },
    { types: ['run'] },
  );
  if (isHearthError(error, 'app-too-fast')) use<'app-too-fast'>(error.reason);

  // @ts-expect-error: no such type
  await hearth.posts.create({ type: 'ride', data: { km: 1, minutes: 5 } });
  // @ts-expect-error: minutes is required
  await hearth.posts.create({ type: 'run', data: { km: 1 } });
  // @ts-expect-error: km is a number
  await hearth.posts.edit({ postId: 'p', patch: { data: { km: '1' } } });
  // @ts-expect-error: no such type
  await hearth.feeds.home({ types: ['ride'] });
  // @ts-expect-error: no such type
  hearth.watchFeed({ next: use, error: use }, { types: ['ride'] });
  // @ts-expect-error: it is not declared for sorting
  await hearth.posts.list({ types: ['run'], sort: { by: 'minutes' } });
  // @ts-expect-error: no such type
  await hearth.notifications.setPreferences({ 'app-short-run': false });
  // @ts-expect-error: a plain post has no data
  use<number>((await hearth.posts.get({ postId: 'p' })).data.km);
}

export async function withOwnOperationsAndLikes(app: FirebaseApp) {
  const hearth = createHearth<typeof withViews, 'kudos' | 'wow'>(app);
  use<number>(await hearth.feature('views').count({ postId: 'p' }));
  use<'kudos' | 'wow'>((await hearth.likes.set({ postId: 'p', kind: 'kudos' })).kind);
  use<number>((await hearth.posts.get({ postId: 'p' })).likesByKind.kudos);
  // @ts-expect-error: postId is required
  await hearth.feature('views').add({});
  // @ts-expect-error: no such kind
  await hearth.likes.set({ postId: 'p', kind: 'love' });
}

const rude = defineError('invalid-argument', 'app-rude', 'Please be kind.');

export const manners = defineFeature(
  {},
  {
    requires: ['comments'],
    secrets: ['MODERATION_KEY'],
    hooks: [
      before('comments.create', async ({ input, signal }) => {
        if (await isRude(input.text, signal)) throw rude();
        return { text: input.text.trim() };
      }),
      after('profiles.create', ({ userId, key }) => sendWelcomeMail(userId, key)),
    ],
  },
);

before('posts.create', ({ input }) => {
  if (input.draft) throw rude();
});
before(['posts.create', 'posts.edit'], async (call) => {
  await isRude(
    call.operation === 'posts.edit' ? (call.input.patch.text ?? '') : call.input.text,
    call.signal,
  );
});
after('app-views.add', ({ input }) => use<unknown>(input.postId));
// @ts-expect-error: no such operation
before('posts.crate', () => undefined);
// @ts-expect-error: text is a text
before('posts.create', () => ({ text: 5 }));
// @ts-expect-error: a like has no text
after('likes.set', ({ result }) => result.text);

export async function inAScript(userId: string, error: unknown) {
  const hearth = await connect<typeof features>({ project: 'my-project' });
  await hearth.as(userId).posts.create({ type: 'run', data: { km: 5, minutes: 30 } });
  await hearth.asApp().points.grant({ userId, currency: 'km', amount: 10 });
  await hearth.close();

  const original = { id: 'post-17', at: '2021-03-04T09:00:00Z', silent: true };
  await hearth.as(userId, original).posts.create({ text: 'From the old forum' });

  if (isRefusal(error, 'id-taken')) use<string>(error.reason);
  // @ts-expect-error: minutes is required
  await hearth.as(userId).posts.create({ type: 'run', data: { km: 5 } });
}
