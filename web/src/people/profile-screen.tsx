import { useHearthPages } from 'hearth/react';
import { useQuery } from '@tanstack/react-query';
import type { Profile } from 'hearth/client';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { hearth, isOn } from '../backend';
import { queries, refresh } from '../data/queries';
import { useRouteId } from '../paths';
import { PostList } from '../posts/post-list';
import { useSession } from '../session/session';
import { counted } from '../ui/counted';
import { Loaded } from '../ui/loaded';
import { Avatar } from '../ui/person';
import { Screen, Section } from '../ui/screen';
import { UserText } from '../ui/user-text';
import { Interests } from './interests';
import { PhotoEditor } from './photo-editor';
import { RelationActions } from './relation-actions';

export function ProfileScreen(): ReactNode {
  const handle = useRouteId();
  const { me } = useSession();
  const queryKey = ['profile', handle];
  const profile = useQuery({ queryKey, queryFn: () => hearth.profiles.get({ handle }) });

  /** The server's count catches up only shortly after the follow. */
  async function onFollowersChange({ counts, ...rest }: Profile, by: number): Promise<void> {
    const followers = counts.followers + by;
    queries.setQueryData<Profile>(queryKey, { ...rest, counts: { ...counts, followers } });
    await refresh('posts');
  }

  return (
    <Screen title={profile.data?.displayName ?? 'Profile'} lead={`@${handle}`}>
      <Loaded from={profile}>
        {(person) => (
          <>
            <div className="card stack">
              <div className="row profile">
                <Avatar of={person} size="large" />
                <div className="grow stack">
                  {person.bio && <UserText text={person.bio} />}
                  <p className="muted dotted">
                    <span>{counted(person.counts.posts, 'post')}</span>
                    <span>{counted(person.counts.followers, 'follower')}</span>
                    <span>{person.counts.following} following</span>
                  </p>
                  <Interests of={person} />
                </div>
              </div>
              {person.id === me.id && isOn('media') && <PhotoEditor me={person} />}
              {isOn('graph') &&
                (person.id === me.id ? (
                  <Link to="/blocked">People you block</Link>
                ) : (
                  <RelationActions
                    person={person}
                    onFollowersChange={(by) => onFollowersChange(person, by)}
                  />
                ))}
            </div>
            {isOn('posts') && (
              <Section title="Posts">
                <PostsOf authorId={person.id} />
              </Section>
            )}
          </>
        )}
      </Loaded>
    </Screen>
  );
}

function PostsOf({ authorId }: { authorId: string }): ReactNode {
  const posts = useHearthPages(hearth.posts.list, { authorId });
  return <PostList from={posts} empty="No posts that you can see." />;
}
