// For what a listener can't tell from a stored post.
import type { Unsubscribe } from 'firebase/firestore';
import type { Api, Post } from './contracts';
import { isHearthError } from './errors';
import { fetchOnChange } from './fetch-on-change';
import type { Observer } from './listening';

/** Calls `posts.get` after each `ask`. A post that is gone gives `undefined`: its own listener is about to end. */
export function askForPost(
  api: Api,
  postId: string,
  observer: Observer<Post | undefined>,
): { ask: () => void; stop: Unsubscribe } {
  let signal: Observer<unknown> | undefined;
  const stop = fetchOnChange(
    (given) => {
      signal = given;
      return [];
    },
    () =>
      api.posts.get({ postId }).catch((error: unknown) => {
        if (isHearthError(error, 'post-not-found')) return undefined;
        throw error;
      }),
    observer,
  );
  return { ask: () => signal?.next(undefined), stop };
}
