// A stored post has all its references. Only the server can tell which of them I may see.
import type { Unsubscribe } from 'firebase/firestore';
import { askForPost } from './ask-for-post';
import type { Api, Post } from './contracts';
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

  const { ask, stop } = askForPost(api, postId, {
    next(post) {
      // An answer can come after an edit that has left nothing to check.
      if (needsCheck) visible = post?.about ?? [];
      observer.next();
    },
    error: observer.error,
  });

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
      } else if (checked !== earlier) ask();
    },
    visible: () => visible,
    stop,
  };
}
