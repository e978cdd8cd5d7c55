// The examples of docs/react.md. Compiled by client-types.test.ts, never run.
import type { FirebaseApp } from 'firebase/app';
import type { Post } from 'hearth/client';
import { useHearthMutation, useList, useLive, useOlderPages } from 'hearth/react';

declare const app: FirebaseApp;
declare function report(error: unknown): void;

import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { createHearth } from 'hearth/client';
import { HearthProvider, useHearthPages } from 'hearth/react';

const hearth = createHearth(app);
const queries = new QueryClient();

export function App() {
  return (
    <QueryClientProvider client={queries}>
      <HearthProvider hearth={hearth}>
        <Tagged tag="garden" />
      </HearthProvider>
    </QueryClientProvider>
  );
}

function Tagged({ tag }: { tag: string }) {
  const posts = useHearthPages(hearth.posts.list, { tag });
  if (posts.error) return <p role="alert">{posts.error.message}</p>;
  return (
    <>
      {posts.data?.map((post) => (
        <p key={post.id}>{post.text}</p>
      ))}
      {posts.hasNextPage && <button onClick={() => posts.fetchNextPage()}>More</button>}
    </>
  );
}

export function LikeButton({ post }: { post: Post }) {
  const like = useHearthMutation(hearth.likes.set);
  const unlike = useHearthMutation(hearth.likes.clear);
  const isLiked = post.viewer.like !== null;
  const toggle = isLiked ? unlike : like;
  return (
    <>
      <button aria-pressed={isLiked} onClick={() => toggle.mutate({ postId: post.id })}>
        {post.counts.likes} likes
      </button>
      {toggle.error && <p role="alert">{toggle.error.message}</p>}
    </>
  );
}

export function Chat({ conversationId }: { conversationId: string }) {
  const messages = useLive(hearth.watchMessages, conversationId);
  const send = useHearthMutation(hearth.messages.send);
  return (
    <>
      {messages.data?.map(({ key, id, text, pending }) => (
        <p key={key ?? id} aria-busy={pending}>
          {text}
        </p>
      ))}
      <button onClick={() => send.mutate({ conversationId, text: 'Hello' })}>Say hello</button>
    </>
  );
}

export function useHomeFeed() {
  const newest = useLive(hearth.watchFeed, { mode: 'light' });
  return useOlderPages(newest, hearth.feeds.home);
}

export function Beans({ listId }: { listId: string }) {
  const { replica, state } = useList<{ beans: number }>(listId);
  const add = () => replica?.update((list) => list.beans++).catch(report);
  return <button onClick={add}>{state?.data.beans} beans</button>;
}
