import { find } from 'linkifyjs';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { pathTo } from '../paths';

const tagOrMention =
  /(?<![\p{L}\p{M}\p{N}_])(#(?![\d_]+(?![\p{L}\w]))[\p{L}\p{M}\p{N}_]+|@\w+(?![@\p{M}\p{sc=Cyrillic}\p{sc=Greek}]|[.\-\u2010\u2011]?[\w\p{sc=Latin}]))/u;

/** Punctuation that the server leaves out of a link, and linkify would not. */
const afterLink =
  /[“”„«»‹›…—、。，！？：；（）「」『』《》،؛؟।\p{Bidi_Control}\u200B]|[‘’．＂＇～〜](?![\p{L}\p{N}])/gu;

/** What someone wrote, as text. Only tags, mentions and http(s) addresses become links. */
export function UserText(props: { text: string } | { of: { text: string } }): ReactNode {
  const { text } = 'of' in props ? props.of : props;
  if (text === '') return null;
  const links = find(text.replace(afterLink, ' '), 'url').filter(({ value }) =>
    /^https?:\/\//i.test(value),
  );
  return (
    <p className="user-text" dir="auto">
      {links.map(({ start, value }, index) => (
        <span key={start}>
          <Words text={text.slice(links[index - 1]?.end, start)} />
          <a href={value} target="_blank" rel="noreferrer nofollow ugc">
            {value}
          </a>
        </span>
      ))}
      <Words text={text.slice(links.at(-1)?.end)} />
    </p>
  );
}

function Words({ text }: { text: string }): ReactNode {
  // `split` puts what the pattern captured at the odd indexes.
  return text.split(tagOrMention).map((part, index) => {
    if (index % 2 === 0) return part;
    const to = part.startsWith('#') ? pathTo.tag : pathTo.person;
    return (
      <Link key={index} to={to(part.slice(1))}>
        {part}
      </Link>
    );
  });
}
