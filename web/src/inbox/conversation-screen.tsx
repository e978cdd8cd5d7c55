import { useMutation, useQuery } from '@tanstack/react-query';
import type { Message } from 'hearth/client';
import { useCallback, useEffect, type ReactNode } from 'react';
import { hearth } from '../backend';
import { useLiveWindow } from '../data/live';
import { Attachments } from '../media/attachments';
import { ReplyForm } from '../media/reply-form';
import { useRouteId } from '../paths';
import { useSession } from '../session/session';
import { Loaded, ShowOlder } from '../ui/loaded';
import { Screen } from '../ui/screen';
import { Empty, Failure } from '../ui/states';
import { Time } from '../ui/time';
import { UserText } from '../ui/user-text';
import { nameOf } from './conversation-name';

export function ConversationScreen(): ReactNode {
  const conversationId = useRouteId();
  const { me } = useSession();
  const conversation = useQuery({
    queryKey: ['conversation', conversationId],
    queryFn: () => hearth.messages.conversation({ conversationId }),
  });
  return (
    <Screen title={conversation.data ? nameOf(conversation.data, me) : 'Conversation'}>
      <Loaded from={conversation}>{() => <Thread conversationId={conversationId} />}</Loaded>
    </Screen>
  );
}

function Thread({ conversationId }: { conversationId: string }): ReactNode {
  const { me } = useSession();
  const messages = useLiveWindow<Message[] | null>(
    useCallback(
      (observer, options) => hearth.watchMessages(conversationId, observer, options),
      [conversationId],
    ),
  );

  const { mutate: markRead, error } = useMutation({
    mutationFn: (messageId: string) => hearth.messages.markRead({ conversationId, messageId }),
  });
  const lastReceivedId = messages.data?.find(({ author }) => author.id !== me.id)?.id;
  useEffect(() => {
    if (lastReceivedId) markRead(lastReceivedId);
  }, [lastReceivedId, markRead]);

  return (
    <Loaded from={messages}>
      {(items) =>
        items ? (
          <>
            <div className="card thread" role="log" aria-label="Messages" tabIndex={0}>
              <div className="stack">
                <ShowOlder of={messages} shown={items.length} />
                {items.length === 0 && <Empty>No messages.</Empty>}
                {items.toReversed().map(({ id, author, text, attachments, createdAt }) => (
                  <div key={id} className="bubble" data-mine={author.id === me.id}>
                    <UserText text={text} />
                    <Attachments of={attachments} />
                    <p className="muted dotted">
                      <bdi>{author.id === me.id ? 'You' : author.displayName}</bdi>
                      <Time at={createdAt} />
                    </p>
                  </div>
                ))}
              </div>
            </div>
            <Failure error={error} />
            <ReplyForm
              label="Your message"
              action="Send"
              onSubmit={(reply) => hearth.messages.send({ conversationId, ...reply })}
            />
          </>
        ) : (
          <Empty>This conversation is closed to you.</Empty>
        )
      }
    </Loaded>
  );
}
