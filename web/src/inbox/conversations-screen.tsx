import type { Conversation } from 'hearth/client';
import type { ReactNode } from 'react';
import { Link, useNavigate } from 'react-router';
import { hearth } from '../backend';
import { summaryOf } from '../media/attachments';
import { pathTo } from '../paths';
import { useSession } from '../session/session';
import { Field, Form } from '../ui/form';
import { Loaded, ShowOlder } from '../ui/loaded';
import { Avatar } from '../ui/person';
import { Screen } from '../ui/screen';
import { Empty } from '../ui/states';
import { nameOf, othersIn } from './conversation-name';
import { useInbox } from './inbox';

export function ConversationsScreen(): ReactNode {
  const { conversations } = useInbox();
  const navigate = useNavigate();

  async function start(field: (name: string) => string): Promise<void> {
    const { handle } = await hearth.profiles.get({ handle: field('handle') });
    await navigate(pathTo.messageTo(handle));
  }

  return (
    <Screen title="Messages">
      <Loaded from={conversations}>
        {(items) =>
          items.length === 0 ? (
            <Empty>No conversations yet.</Empty>
          ) : (
            <>
              <div className="card rows">
                {items.map((conversation) => (
                  <ConversationRow key={conversation.id} {...conversation} />
                ))}
              </div>
              <ShowOlder of={conversations} shown={items.length} />
            </>
          )
        }
      </Loaded>
      <Form className="inline-form" action="Write" onSubmit={start}>
        <Field label="Write to" name="handle" placeholder="@handle" autoCapitalize="none" />
      </Form>
    </Screen>
  );
}

function ConversationRow(conversation: Conversation): ReactNode {
  const { me } = useSession();
  const { id, lastMessage, unread } = conversation;
  return (
    <Link className="row" to={pathTo.conversation(id)}>
      <Avatar of={othersIn(conversation, me)[0] ?? me} />
      <span className="grow">
        <bdi className="name">{nameOf(conversation, me)}</bdi>
        <span className="muted one-line" dir="auto">
          {lastMessage ? summaryOf(lastMessage) : 'No messages'}
        </span>
      </span>
      {unread > 0 && <span className="badge">{unread} new</span>}
    </Link>
  );
}
