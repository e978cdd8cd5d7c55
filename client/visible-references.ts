// A stored post has all its references. Only the server can tell which of them I may see.
import type { Unsubscribe } from 'firebase/firestore';
import type { Api } from '../functions/src/api/contract';
import type { Post } from './contracts';
import { isHearthError } from './errors';
import { fetchOnChange } from './fetch-on-change';
import type { Observer, Viewer } from './listening';

type References = Post['about'];
export type StoredReferences = (References[number] & { isGuarded: boolean })[];

export interface ReferenceWatch {
  /** Gives it each state of the post. It calls the server only if that has other references. */
  update: (post: { author: { id: string }; about?: StoredReferences }) => void;
  /** `undefined` until the first answer. */
  visible: () => References | undefined;
  stop: Unsubscribe;
}

export function watchReferences(
  { userId, api }: Viewer & { api: Api },
  postId: string,
  observer: Observer<void>,
): ReferenceWatch {
  let visible: References | undefined;
  let needsCheck = false;
  let checked: string | undefined;
  let signal: Observer<unknown> | undefined;

  const stop = fetchOnChange(
    (given) => {
      signal = given;
      return [];
    },
    () =>
      api.posts.get({ postId }).then(
        ({ about }) => about,
        (error: unknown) => {
          // The post's own listener is about to end.
          if (isHearthError(error, 'post-not-found')) return [];
          throw error;
        },
      ),
    {
      next(about) {
        // An answer can come after an edit that has left nothing to check.
        if (needsCheck) visible = about;
        observer.next();
      },
      error: observer.error,
    },
  );

  return {
    update({ author, about = [] }) {
      const earlier = checked;
      checked = JSON.stringify(about);
      needsCheck = author.id !== userId && about.some(({ isGuarded }) => isGuarded);
      if (!needsCheck) {
        visible = about.map(({ type, id, name }) => ({
          type,
          id,
          ...(name !== undefined && { name }),
        }));
      } else if (checked !== earlier) signal?.next(undefined);
    },
    visible: () => visible,
    stop,
  };
}
