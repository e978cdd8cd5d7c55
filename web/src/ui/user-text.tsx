import { splitText, type SplittableText, type TextPart } from 'hearth/client';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { pathTo } from '../paths';

/** What someone wrote, as text. Given `of`, it links the tags and mentions that the server read. */
export function UserText(props: { of: SplittableText } | { text: string }): ReactNode {
  const parts = splitText('of' in props ? props.of : props.text);
  if (parts.length === 0) return null;
  return (
    <p className="user-text" dir="auto">
      {parts.map((part, index) => (
        <Part key={index} part={part} />
      ))}
    </p>
  );
}

function Part({ part }: { part: TextPart }): ReactNode {
  switch (part.type) {
    case 'text':
      return part.text;
    case 'tag':
      return <Link to={pathTo.tag(part.tag)}>{part.text}</Link>;
    // By id, because the handle may have passed to someone else since.
    case 'mention':
      return <Link to={pathTo.user(part.userId)}>{part.text}</Link>;
    case 'link':
      return (
        <a href={part.url} target="_blank" rel="noreferrer nofollow ugc">
          {part.text}
        </a>
      );
  }
}
