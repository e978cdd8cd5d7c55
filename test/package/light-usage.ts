// An app that has only hearth-client and its peers. Compiled by client-package.test.ts, never run.
import { skipToken } from '@tanstack/react-query';
import type { FirebaseApp } from 'firebase/app';
import { createHearth, isHearthError, splitText, type Hearth, type Post } from 'hearth/client';
import { useHearthMutation, useHearthPages, useHearthQuery, useLive } from 'hearth/react';

declare function use<Type>(value: Type): void;

/** The operations whose input or result has lost its type. */
type Untyped = {
  [Feature in keyof Hearth]: {
    [Op in keyof Hearth[Feature]]: Hearth[Feature][Op] extends (
      input: infer Input,
    ) => Promise<infer Result>
      ? unknown extends Input | Result
        ? [Feature, Op]
        : never
      : [Feature, Op];
  }[keyof Hearth[Feature]];
}[keyof Hearth];
use<never>(undefined as unknown as Untyped);

declare const app: FirebaseApp;
export const hearth = createHearth(app);

export async function withoutReact(error: unknown) {
  const post = await hearth.posts.create({ text: 'Hello' });
  for (const part of splitText(post)) if (part.type === 'mention') use<string>(part.userId);
  // @ts-expect-error: a count is a number
  use<string>(post.counts.likes);
  // @ts-expect-error: no such visibility
  await hearth.posts.create({ visibility: 'secret' });
  // @ts-expect-error: no such reason
  isHearthError(error, 'post-lost');
  return post;
}

export function useScreen(postId?: string) {
  const post = useHearthQuery(hearth.posts.get, postId ? { postId } : skipToken);
  use<Post | undefined>(post.data);
  use<Post[] | undefined>(useHearthPages(hearth.posts.list, { tag: 'pie' }).data);
  // @ts-expect-error: a text is a string
  use<number | undefined>(post.data?.text);
  // @ts-expect-error: it gives a number
  use<string | undefined>(useLive(hearth.watchUnreadConversations).data);
  // @ts-expect-error: postId is required
  useHearthMutation(hearth.likes.set).mutate({});
  return post;
}
