import type { ReactNode } from 'react';
import { counted } from '../../ui/counted';

/** The default of the settings `postLength` and `commentLength`. The server has the last word. */
const mostCharacters = 500;
const graphemes = new Intl.Segmenter();

/** Counts as the server does: an emoji, or a letter with its accents, is one character. */
export function Counter({ id, text }: { id: string; text: string }): ReactNode {
  const left = mostCharacters - [...graphemes.segment(text)].length;
  return (
    <p id={id} className="muted counter" data-over={left < 0}>
      {left < 0 ? `${counted(-left, 'character')} too many` : `${counted(left, 'character')} left`}
    </p>
  );
}
