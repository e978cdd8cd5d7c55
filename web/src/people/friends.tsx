import type { Relation } from 'hearth/client';
import { useHearthPages } from 'hearth/react';
import type { ReactNode } from 'react';
import { hearth } from '../backend';
import { useSession } from '../session/session';
import { Call } from '../ui/action';
import { PeopleList } from '../ui/people-list';
import { Screen, Section } from '../ui/screen';
import { useShownPerson } from './connections-screen';
import { Requests } from './requests';
import { useCatchUp } from './use-catch-up';

const unfriendQuestion = 'End this friendship?';

export function FriendButton({ relation }: { relation: Relation }): ReactNode {
  const { userId, friends, friendRequestSent, friendRequestReceived } = relation;
  const [operation, label] = friends
    ? [hearth.friends.remove, 'Unfriend']
    : friendRequestReceived
      ? [hearth.friends.accept, 'Accept friend request']
      : friendRequestSent
        ? [hearth.friends.withdraw, 'Withdraw friend request']
        : [hearth.friends.request, 'Add friend'];
  return (
    <Call
      operation={operation}
      input={{ userId }}
      confirm={friends ? unfriendQuestion : undefined}
      refresh={[hearth.posts.list, hearth.posts.pinned]}
    >
      {label}
    </Call>
  );
}

export function FriendsScreen(): ReactNode {
  return (
    <Screen title="Friends" lead="You get each other’s posts, even those for friends only.">
      <MyFriends />
    </Screen>
  );
}

export function Friends(): ReactNode {
  const { userId, isMe } = useShownPerson();
  return isMe ? <MyFriends /> : <TheirFriends userId={userId} />;
}

function MyFriends(): ReactNode {
  const friends = useHearthPages(hearth.friends.list, { userId: useSession().me.id });
  useCatchUp(friends, (other) => other.friends && other.userId);
  return (
    <>
      <Requests title="Friend requests" kind="friend" direction="received">
        {(input) => (
          <>
            <Call className="primary" operation={hearth.friends.accept} input={input}>
              Accept
            </Call>
            <Call operation={hearth.friends.decline} input={input}>
              Decline
            </Call>
          </>
        )}
      </Requests>
      <Requests title="Sent requests" kind="friend" direction="sent">
        {(input) => (
          <Call operation={hearth.friends.withdraw} input={input}>
            Withdraw
          </Call>
        )}
      </Requests>
      <Section title="Your friends">
        <PeopleList from={friends} empty="No friends yet. Add one from their profile.">
          {({ id }) => (
            <Call
              operation={hearth.friends.remove}
              input={{ userId: id }}
              confirm={unfriendQuestion}
            >
              Unfriend
            </Call>
          )}
        </PeopleList>
      </Section>
    </>
  );
}

function TheirFriends({ userId }: { userId: string }): ReactNode {
  const friends = useHearthPages(hearth.friends.list, { userId });
  const mutual = useHearthPages(hearth.friends.mutual, { userId });
  return (
    <>
      <Section title="Their friends">
        <PeopleList from={friends} empty="No friends yet." />
      </Section>
      {!friends.isError && (
        <Section title="Friends in common">
          <PeopleList from={mutual} empty="You have none in common." />
        </Section>
      )}
    </>
  );
}
