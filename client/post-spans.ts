// A stored post notes its spans. For one that doesn't, as from the first release, the server reads the text.
import type { Unsubscribe } from 'firebase/firestore';
import { readSpanNote, type NotedText } from '../functions/src/text/span-note';
import { askForPost } from './ask-for-post';
import type { Api, TextSpan } from './contracts';
import type { Observer } from './listening';

interface SpanWatch {
  /** `undefined` while it asks the server, after which the observer is called. */
  spansOf: (post: NotedText) => TextSpan[] | undefined;
  stop: Unsubscribe;
}

export function watchSpans(api: Api, postId: string, observer: Observer<void>): SpanWatch {
  let asked: NotedText | undefined;
  let answer: { text: string | undefined; spans: TextSpan[] } | undefined;

  const { ask, stop } = askForPost(api, postId, {
    next(post) {
      answer = post ?? { text: asked?.text, spans: [] };
      observer.next();
    },
    error: observer.error,
  });

  function spansOf(post: NotedText): TextSpan[] | undefined {
    const noted = readSpanNote(post);
    const isAsked = asked?.text === post.text && String(asked.mentions) === String(post.mentions);
    asked = noted ? undefined : post;
    if (noted) return noted;
    if (!isAsked) {
      answer = undefined;
      ask();
    }
    return answer?.text === post.text ? answer.spans : undefined;
  }
  return { spansOf, stop };
}
