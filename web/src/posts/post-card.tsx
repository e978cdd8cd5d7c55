import type { Person, Post } from 'hearth/client';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { pathTo } from '../paths';
import { Byline, Name } from '../ui/person';
import { audiences } from './audiences';
import { PostBody } from './post-body';
import { PostMarks } from './post-marks';
import { PostMenu } from './post-menu';

interface Props {
  post: Post;
  repostedBy?: Person | null | undefined;
  /** The followed tag that brought it into the feed. */
  tag?: string | null | undefined;
}

export function PostCard({ post, repostedBy, tag }: Props): ReactNode {
  return (
    <article className="card stack">
      {repostedBy && (
        <p className="muted">
          <Name of={repostedBy} /> reposted
        </p>
      )}
      {tag && (
        <p className="muted">
          You follow <Link to={pathTo.tag(tag)}>#{tag}</Link>
        </p>
      )}
      <Byline of={post.author} at={post.createdAt} note={noteOn(post)}>
        <PostMenu post={post} />
      </Byline>
      <PostBody post={post} />
      <footer className="row wrap post-actions">
        <PostMarks post={post} />
      </footer>
    </article>
  );
}

function noteOn({ visibility, group, editedAt, pinned, hidden, held }: Post): string {
  return [
    visibility !== 'public' && (group?.name ?? audiences[visibility]),
    editedAt !== null && 'Edited',
    pinned && 'Pinned',
    hidden && (held ? 'Waits for review' : 'Hidden by a moderator'),
  ]
    .filter(Boolean)
    .join(' · ');
}
