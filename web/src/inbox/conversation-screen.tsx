import type { Conversation } from 'hearth/client';
import { useHearthQuery } from 'hearth/react';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { hearth } from '../backend';
import { useRouteId } from '../paths';
import { useSession } from '../session/session';
import { Call } from '../ui/action';
import { counted } from '../ui/counted';
import { DialogButton } from '../ui/dialog';
import { Loaded } from '../ui/loaded';
import { Menu } from '../ui/menu';
import { Screen } from '../ui/screen';
import { nameOf } from './conversation-name';
import { GroupChatPeople } from './group-chat';
import { Thread } from './thread';

export function ConversationScreen(): ReactNode {
  const { me } = useSession();
  const source = useHearthQuery(hearth.messages.conversation, { conversationId: useRouteId() });
  const { data } = source;
  return (
    <Screen
      title={data ? nameOf(data, me) : 'Conversation'}
      lead={data && describe(data)}
      actions={data && <ConversationMenu {...data} />}
    >
      <Loaded from={source}>{(conversation) => <Thread conversation={conversation} />}</Loaded>
    </Screen>
  );
}

function describe({ isGroup, members, viewer }: Conversation): string {
  const size = isGroup && counted(members.length, 'person', 'people');
  return [size, viewer.muted && 'Muted', viewer.archived && 'Archived'].filter(Boolean).join(' · ');
}

function ConversationMenu(conversation: Conversation): ReactNode {
  const navigate = useNavigate();
  const { muted, archived } = conversation.viewer;
  const input = { conversationId: conversation.id };
  return (
    <Menu label="More about this conversation">
      {conversation.isGroup && (
        <DialogButton label="People" title="People in this chat">
          {() => <GroupChatPeople {...conversation} />}
        </DialogButton>
      )}
      <Call operation={hearth.messages[muted ? 'unmute' : 'mute']} input={input}>
        {muted ? 'Unmute' : 'Mute'}
      </Call>
      <Call operation={hearth.messages[archived ? 'unarchive' : 'archive']} input={input}>
        {archived ? 'Move to inbox' : 'Archive'}
      </Call>
      {conversation.isGroup && (
        <Call
          operation={hearth.messages.leave}
          input={input}
          className="danger"
          confirm="Leave this chat? Your messages stay in it."
          onDone={() => navigate('/messages')}
        >
          Leave
        </Call>
      )}
    </Menu>
  );
}
