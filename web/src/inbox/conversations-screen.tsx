import type { Conversation } from 'hearth/client';
import { useLive, useOlderPages } from 'hearth/react';
import { BellOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, useNavigate } from 'react-router';
import { hearth } from '../backend';
import { summaryOf } from '../media/attachments';
import { pathTo } from '../paths';
import { useSession } from '../session/session';
import { DialogButton } from '../ui/dialog';
import { Paged } from '../ui/loaded';
import { Avatar } from '../ui/person';
import { PersonPicker } from '../ui/person-picker';
import { Screen } from '../ui/screen';
import { Tabs } from '../ui/tabs';
import { nameOf, othersIn } from './conversation-name';
import { GroupChatForm } from './group-chat';

const tabs = [
  { to: '/messages', name: 'Inbox' },
  { to: '/messages/archive', name: 'Archive' },
];

export function ConversationsScreen({ archived = false }: { archived?: boolean }): ReactNode {
  const navigate = useNavigate();
  const newest = useLive(hearth.watchConversations, { archived });
  const conversations = useOlderPages(newest, hearth.messages.conversations, { archived });

  return (
    <Screen
      title="Messages"
      actions={
        <DialogButton label="Group chat" title="Start a group chat">
          {() => <GroupChatForm />}
        </DialogButton>
      }
    >
      <PersonPicker label="Write to" onPick={({ handle }) => navigate(pathTo.messageTo(handle))} />
      <Tabs label="Conversations" tabs={tabs} />
      <Paged
        from={conversations}
        className="card rows"
        empty={archived ? 'Nothing is archived.' : 'No conversations yet.'}
      >
        {(conversation) => <ConversationRow key={conversation.id} {...conversation} />}
      </Paged>
    </Screen>
  );
}

function ConversationRow(conversation: Conversation): ReactNode {
  const { me } = useSession();
  const { id, lastMessage, unread, viewer } = conversation;
  return (
    <Link className="row" to={pathTo.conversation(id)}>
      <Avatar of={othersIn(conversation, me)[0] ?? me} />
      <span className="grow">
        <bdi className="name">{nameOf(conversation, me)}</bdi>
        <span className="muted one-line" dir="auto">
          {lastMessage ? summaryOf(lastMessage) : 'No messages'}
        </span>
      </span>
      {viewer.muted && <BellOff role="img" aria-label="Muted" />}
      {unread > 0 && <span className={viewer.muted ? 'chip' : 'badge'}>{unread} new</span>}
    </Link>
  );
}
