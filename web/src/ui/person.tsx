import type { Person } from 'hearth/client';
import { useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import { isUploaded } from '../backend';
import { pathTo } from '../paths';
import { Time } from './time';

type Named = Pick<Person, 'handle' | 'displayName'> & Partial<Pick<Person, 'photoUrl'>>;

const graphemes = new Intl.Segmenter();
const tones = 6;

/** Their uploaded photo, or else their initials. */
export function Avatar({ of, size }: { of: Named; size?: 'small' | 'large' }): ReactNode {
  // A copy of a profile can outlast its photo's link for a moment.
  const [brokenUrl, setBrokenUrl] = useState<string | null>();
  const initials = of.displayName
    .split(/\s+/, 2)
    .map((word) => graphemes.segment(word).containing(0)?.segment);
  return (
    <span
      className="avatar"
      data-size={size}
      data-tone={of.handle.charCodeAt(0) % tones}
      aria-hidden
    >
      {isUploaded(of.photoUrl) && of.photoUrl !== brokenUrl ? (
        <img
          src={of.photoUrl}
          alt=""
          onError={() => {
            setBrokenUrl(of.photoUrl);
          }}
        />
      ) : (
        initials.join('')
      )}
    </span>
  );
}

export function Name({ of }: { of: Named }): ReactNode {
  return (
    <Link className="name" to={pathTo.person(of.handle)}>
      <bdi>{of.displayName}</bdi>
    </Link>
  );
}

interface BylineProps {
  of: Named;
  at?: string;
  /** Follows the handle and the time. */
  note?: string;
  /** For someone whose profile I can't open. */
  unlinked?: boolean;
  /** Stands at the far end. */
  children?: ReactNode;
}

export function Byline({ of, at, note, unlinked, children }: BylineProps): ReactNode {
  return (
    <div className="row">
      <Avatar of={of} />
      <div className="grow">
        {unlinked ? <bdi className="name">{of.displayName}</bdi> : <Name of={of} />}
        <p className="muted dotted">
          <span>@{of.handle}</span>
          {at && <Time at={at} />}
          {note && <span>{note}</span>}
        </p>
      </div>
      {children}
    </div>
  );
}
