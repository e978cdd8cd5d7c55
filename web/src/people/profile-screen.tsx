import type { Profile } from 'hearth/client';
import { useHearthPages, useHearthQuery } from 'hearth/react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { hearth, isOn } from '../backend';
import { pathTo, useRouteId } from '../paths';
import { PinnedPosts, PostList } from '../posts/post-list';
import { useSession } from '../session/session';
import { counted } from '../ui/counted';
import { Loaded } from '../ui/loaded';
import { Avatar } from '../ui/person';
import { Screen, Section } from '../ui/screen';
import { UserText } from '../ui/user-text';
import { Interests } from './interests';
import { RelationActions } from './relation-actions';

export function ProfileScreen(): ReactNode {
  const handle = useRouteId();
  const profile = useHearthQuery(hearth.profiles.get, { handle });
  return (
    <Screen title={profile.data?.displayName ?? 'Profile'} lead={`@${handle}`}>
      <Loaded from={profile}>
        {(person) => (
          <>
            <About person={person} />
            {isOn('posts') && <Posts authorId={person.id} />}
          </>
        )}
      </Loaded>
    </Screen>
  );
}

function About({ person }: { person: Profile }): ReactNode {
  const { me } = useSession();
  return (
    <div className="card stack">
      <div className="row profile">
        <Avatar of={person} size="large" />
        <div className="grow stack">
          {person.bio && <UserText text={person.bio} />}
          <Counts of={person} />
          <Interests of={person} />
        </div>
      </div>
      <div className="row wrap">
        {person.id === me.id ? (
          <Link className="button" to="/settings/profile">
            Edit profile
          </Link>
        ) : (
          <RelationActions person={person} />
        )}
      </div>
    </div>
  );
}

function Counts({ of: { handle, counts, private: isPrivate } }: { of: Profile }): ReactNode {
  return (
    <p className="muted row wrap counts">
      {isOn('posts') && <span>{counted(counts.posts, 'post')}</span>}
      {isOn('graph') && (
        <>
          <Link to={pathTo.followers(handle)}>{counted(counts.followers, 'follower')}</Link>
          <Link to={pathTo.following(handle)}>{counts.following} following</Link>
        </>
      )}
      {isOn('friends') && (
        <Link to={pathTo.friends(handle)}>{counted(counts.friends, 'friend')}</Link>
      )}
      {isPrivate && <span className="chip">Private account</span>}
    </p>
  );
}

function Posts({ authorId }: { authorId: string }): ReactNode {
  const pinned = useHearthPages(hearth.posts.pinned, { userId: authorId });
  const posts = useHearthPages(hearth.posts.list, { authorId });
  return (
    <>
      <PinnedPosts from={pinned} />
      <Section title="Posts">
        <PostList from={posts} empty="No posts that you can see." />
      </Section>
    </>
  );
}
