// Compiled by client-types.test.ts, never run.
import { skipToken } from '@tanstack/react-query';
import type { Hearth, InApp, Post } from 'hearth/client';
import {
  useHearthMutation,
  useHearthPages,
  useHearthQuery,
  useList,
  useLive,
  useOlderPages,
} from 'hearth/react';
import type { features as withViews } from '../../examples/backend/features';
import type { features } from '../../examples/running-club/features';

declare function use<Type>(value: Type): void;

export function useHearths(hearth: Hearth, postId: string) {
  use<Post | undefined>(useHearthQuery(hearth.posts.get, postId ? { postId } : skipToken).data);
  use<string | undefined>(
    useHearthQuery(hearth.profiles.get, {}, { select: (me) => me.handle }).data,
  );
  use<Post[] | undefined>(useHearthPages(hearth.posts.list, { tag: 'tea' }).data);
  use<true | undefined>(useHearthPages(hearth.comments.list, { postId }).data?.[0]?.pending);
  use<string | undefined>(useLive(hearth.watchMessages, 'c', { limit: 5 }).data?.[0]?.key);
  use<number | undefined>(useLive(hearth.watchUnreadConversations).data);
  use<number | undefined>(useList<{ beans: number }>('l').state?.data.beans);
  const feed = useLive(hearth.watchFeed, { mode: 'light' });
  use<Post | undefined>(useOlderPages(feed, hearth.feeds.home).data?.[0]?.post);
  useHearthMutation(hearth.account.delete).mutate();
  useHearthMutation(hearth.posts.create, { onSuccess: (post) => use<Post>(post) }).mutate({
    text: 'Hi',
  });

  // @ts-expect-error: postId is required
  useHearthQuery(hearth.posts.get);
  // @ts-expect-error: no such field
  useHearthQuery(hearth.posts.get, { postId, tag: 'tea' });
  // @ts-expect-error: a post is no number
  use<number | undefined>(useHearthQuery(hearth.posts.get, { postId }).data);
  // @ts-expect-error: it has no pages
  useHearthPages(hearth.posts.get, { postId });
  // @ts-expect-error: no such kind
  useHearthMutation(hearth.likes.set).mutate({ postId, kind: 'kudos' });
  // @ts-expect-error: the post's id is required
  useLive(hearth.watchComments);
  // @ts-expect-error: no such mode
  useLive(hearth.watchFeed, { mode: 'heavy' });
  // @ts-expect-error: these list something else
  useOlderPages(feed, hearth.messages.list, { conversationId: 'c' });
}

export function useApps(club: Hearth<typeof features, 'kudos'>, other: Hearth<typeof withViews>) {
  for (const post of useHearthPages(club.posts.list, { types: ['run'] }).data ?? []) {
    use<InApp<Post, typeof features, 'kudos'>>(post);
    if (post.type === 'run') use<number>(post.data.km);
  }
  const post = useLive(club.watchFeed, { types: ['run'] }).data?.[0]?.post;
  if (post?.type === 'run') use<number>(post.data.km);
  useHearthMutation(club.likes.set).mutate({ postId: 'p', kind: 'kudos' });
  use<number | undefined>(useHearthQuery(other.feature('views').count, { postId: 'p' }).data);

  // @ts-expect-error: minutes is required
  useHearthMutation(club.posts.create).mutate({ type: 'run', data: { km: 1 } });
  // @ts-expect-error: postId is required
  useHearthMutation(other.feature('views').add).mutate({});
}
