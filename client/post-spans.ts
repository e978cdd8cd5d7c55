// A stored post notes its spans. For one that doesn't, as from the first release, the server reads the text.
import type { Unsubscribe } from 'firebase/firestore';
import type { Api } from '../functions/src/api/contract';
import { readSpanNote, type NotedText } from '../functions/src/text/span-note';
import type { TextSpan } from './contracts';
import { isHearthError } from './errors';
import { fetchOnChange } from './fetch-on-change';
import type { Observer } from './listening';

interface SpanWatch {
  /** `undefined` while it asks the server, after which the observer is called. */
  spansOf: (post: NotedText) => TextSpan[] | undefined;
  stop: Unsubscribe;
}

export function watchSpans(api: Api, postId: string, observer: Observer<void>): SpanWatch {
  let asked: NotedText | undefined;
  let answer: { text: string | undefined; spans: TextSpan[] } | undefined;
  let signal: Observer<unknown> | undefined;

  const stop = fetchOnChange(
    (given) => {
      signal = given;
      return [];
    },
    () =>
      api.posts.get({ postId }).catch((error: unknown) => {
        // The post's own listener is about to end.
        if (isHearthError(error, 'post-not-found')) return { text: asked?.text, spans: [] };
        throw error;
      }),
    {
      next(fetched) {
        answer = fetched;
        observer.next();
      },
      error: observer.error,
    },
  );

  function spansOf(post: NotedText): TextSpan[] | undefined {
    const noted = readSpanNote(post);
    const isAsked = asked?.text === post.text && String(asked.mentions) === String(post.mentions);
    asked = noted ? undefined : post;
    if (noted) return noted;
    if (!isAsked) {
      answer = undefined;
      signal?.next(undefined);
    }
    return answer?.text === post.text ? answer.spans : undefined;
  }
  return { spansOf, stop };
}
