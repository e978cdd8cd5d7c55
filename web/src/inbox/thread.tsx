import type { Conversation, Message } from 'hearth/client';
import { useHearthMutation, useLive, useOlderPages } from 'hearth/react';
import { useEffect, useState, type ReactNode } from 'react';
import { hearth } from '../backend';
import { useSession } from '../session/session';
import { Loaded } from '../ui/loaded';
import { Empty, Failure } from '../ui/states';
import { Bubble } from './bubble';
import { MessageForm } from './message-form';
import { Typists, useTypingSignal } from './typing';

export function Thread({ conversation }: { conversation: Conversation }): ReactNode {
  const conversationId = conversation.id;
  const { me } = useSession();
  const newest = useLive(hearth.watchMessages, conversationId);
  const messages = useOlderPages(newest, hearth.messages.list, { conversationId });
  const [replyTo, setReplyTo] = useState<Message>();
  const signalTyping = useTypingSignal(conversationId);

  const { mutate: markRead, error } = useHearthMutation(hearth.messages.markRead);
  const messageId = messages.data?.find(({ author }) => author.id !== me.id)?.id;
  useEffect(() => {
    if (messageId) markRead({ conversationId, messageId });
  }, [conversationId, messageId, markRead]);

  if (newest.data === null) return <Empty>This conversation is closed to you.</Empty>;
  return (
    <Loaded from={messages}>
      {(items) => (
        <div className="stack chat">
          <div className="card thread" role="log" aria-label="Messages" tabIndex={0}>
            <div className="stack">
              {messages.hasNextPage && (
                <button
                  type="button"
                  className="more"
                  onClick={() => void messages.fetchNextPage()}
                >
                  {messages.isFetchingNextPage ? 'Loading…' : 'Show older'}
                </button>
              )}
              {items.length === 0 && <Empty>No messages.</Empty>}
              {items.toReversed().map((message) => (
                <Bubble key={message.key ?? message.id} message={message} onReply={setReplyTo} />
              ))}
            </div>
          </div>
          <Typists conversation={conversation} />
          <Failure error={error} />
          <MessageForm
            to={{ conversationId }}
            replyTo={replyTo}
            onReplyTo={setReplyTo}
            onType={signalTyping}
          />
        </div>
      )}
    </Loaded>
  );
}
