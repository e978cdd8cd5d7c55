import type { Profile } from 'hearth/client';
import { useHearthPages, useHearthQuery } from 'hearth/react';
import type { ReactNode } from 'react';
import { Link, Outlet, useOutletContext } from 'react-router';
import { hearth, isOn } from '../backend';
import { pathTo, useRouteId } from '../paths';
import { useSession } from '../session/session';
import { Call } from '../ui/action';
import { Loaded } from '../ui/loaded';
import { PeopleList } from '../ui/people-list';
import { Screen, Section } from '../ui/screen';
import { Tabs } from '../ui/tabs';
import { Requests } from './requests';
import { useCatchUp } from './use-catch-up';

export function ConnectionsScreen(): ReactNode {
  const handle = useRouteId();
  const profile = useHearthQuery(hearth.profiles.get, { handle });
  const tabs = [
    { to: pathTo.followers(handle), name: 'Followers' },
    { to: pathTo.following(handle), name: 'Following' },
    isOn('friends') && { to: pathTo.friends(handle), name: 'Friends' },
  ];
  return (
    <Screen
      title={profile.data?.displayName ?? 'Profile'}
      lead={<Link to={pathTo.person(handle)}>@{handle}</Link>}
    >
      <Tabs label="Connections" tabs={tabs} />
      <Loaded from={profile}>{(person) => <Outlet context={person} />}</Loaded>
    </Screen>
  );
}

/** For the screen's tabs. */
export function useShownPerson(): { userId: string; isMe: boolean } {
  const { id } = useOutletContext<Profile>();
  return { userId: id, isMe: id === useSession().me.id };
}

export function Followers(): ReactNode {
  const { userId, isMe } = useShownPerson();
  const followers = useHearthPages(hearth.graph.followers, { userId });
  const { me } = useSession();
  useCatchUp(followers, (other) =>
    isMe ? other.followedBy && other.userId : other.following && other.userId === userId && me.id,
  );
  return (
    <>
      {isMe && (
        <Requests title="Follow requests" kind="follow" direction="received">
          {(input) => (
            <>
              <Call className="primary" operation={hearth.graph.approve} input={input}>
                Approve
              </Call>
              <Call operation={hearth.graph.reject} input={input}>
                Reject
              </Call>
            </>
          )}
        </Requests>
      )}
      <Section title="Followers">
        <PeopleList from={followers} empty="No followers yet.">
          {({ id, handle }) =>
            isMe && (
              <Call
                operation={hearth.graph.removeFollower}
                input={{ userId: id }}
                confirm={`Make @${handle} stop following you?`}
              >
                Remove
              </Call>
            )
          }
        </PeopleList>
      </Section>
    </>
  );
}

export function Following(): ReactNode {
  const { userId, isMe } = useShownPerson();
  const following = useHearthPages(hearth.graph.following, { userId });
  useCatchUp(following, (other) => isMe && other.following && other.userId);
  const refresh = [hearth.graph.following, hearth.graph.requests];
  return (
    <>
      {isMe && (
        <Requests title="Sent requests" kind="follow" direction="sent">
          {(input) => (
            <Call operation={hearth.graph.unfollow} input={input} refresh={refresh}>
              Withdraw
            </Call>
          )}
        </Requests>
      )}
      <Section title="Following">
        <PeopleList from={following} empty="Nobody is followed yet.">
          {({ id }) =>
            isMe && (
              <Call operation={hearth.graph.unfollow} input={{ userId: id }} refresh={refresh}>
                Unfollow
              </Call>
            )
          }
        </PeopleList>
      </Section>
    </>
  );
}
