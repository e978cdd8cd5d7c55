import { useList, usePresence, type OpenList } from 'hearth/react';
import { useState, type ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { hearth } from '../backend';
import { useRouteId } from '../paths';
import { useSession } from '../session/session';
import { Call } from '../ui/action';
import { Loaded } from '../ui/loaded';
import { Avatar } from '../ui/person';
import { Screen } from '../ui/screen';
import { Failure } from '../ui/states';
import { HistorySlider, PastVersion } from './history';
import { ListEditor } from './list-editor';
import { Members, useMembers } from './members';

export function ListScreen(): ReactNode {
  const navigate = useNavigate();
  const listId = useRouteId();
  const list = useList(listId);
  const isMine = list.state?.role === 'owner';
  const ending = (
    <Call
      className="quiet"
      operation={isMine ? hearth.lists.delete : hearth.lists.leave}
      input={{ listId }}
      confirm={isMine ? 'Delete this list and its history?' : 'Leave this list?'}
      onDone={() => navigate('/lists', { replace: true })}
    >
      {isMine ? 'Delete' : 'Leave'}
    </Call>
  );
  return (
    <Screen title={list.replica?.title ?? 'List'} actions={list.data && ending}>
      <Loaded from={list}>{(open) => <List list={open} />}</Loaded>
    </Screen>
  );
}

function List({ list }: { list: OpenList }): ReactNode {
  const { me } = useSession();
  const { present, focus, error } = usePresence(list.replica);
  const members = useMembers(list.replica.id, present);
  /** `null` follows the newest version. */
  const [past, setPast] = useState<number | null>(null);

  const others = present.flatMap(({ userId, item }) => {
    const user = members.data?.find((member) => member.user.id === userId)?.user;
    return user && userId !== me.id ? [{ user, item }] : [];
  });

  return (
    <>
      <div className="row wrap presence" role="status" aria-label="Who is here">
        {[me, ...others.map(({ user }) => user)].map((user) => (
          <Avatar key={user.id} of={user} size="small" />
        ))}
        <span className="muted grow">
          {others.length === 0
            ? 'Only you are here'
            : `Here with ${others.map(({ user }) => user.displayName).join(', ')}`}
        </span>
      </div>
      <Failure error={error} />
      <HistorySlider list={list} past={past} onChange={setPast} />
      {past === null ? (
        <ListEditor list={list} others={others} focus={focus} />
      ) : (
        <PastVersion list={list} version={past} onChange={setPast} />
      )}
      <Members list={list} members={members} />
    </>
  );
}
