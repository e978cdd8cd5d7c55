import type { Message, QuotedMessage } from 'hearth/client';
import { useHearthMutation, type Shown } from 'hearth/react';
import { Reply, SmilePlus, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { hearth } from '../backend';
import { Attachments, summaryOf } from '../media/attachments';
import { ReportButton } from '../moderation/report-button';
import { useSession } from '../session/session';
import { Call } from '../ui/action';
import { Failure } from '../ui/states';
import { Time } from '../ui/time';
import { UserText } from '../ui/user-text';

const quickEmojis = ['👍', '❤️', '😂', '😮', '😢'];

interface Props {
  message: Shown<Message>;
  onReply: (message: Message) => void;
}

export function Bubble({ message, onReply }: Props): ReactNode {
  const { me } = useSession();
  const { author, pending, reactions, viewer } = message;
  const ids = { conversationId: message.conversationId, messageId: message.id };
  const isMine = author.id === me.id;
  const react = useHearthMutation(hearth.messages.react);
  const [isChoosing, setChoosing] = useState(false);
  const emojis = new Set([
    ...(isChoosing ? quickEmojis : []),
    ...reactions.map(({ emoji }) => emoji),
  ]);

  return (
    <article className={pending ? 'bubble pending' : 'bubble'} data-mine={isMine}>
      {message.replyToId && <Quote of={message.replyTo} />}
      <UserText text={message.text} />
      <Attachments of={message.attachments} />
      <footer className="row">
        <p className="muted dotted grow">
          <bdi>{isMine ? 'You' : author.displayName}</bdi>
          {pending ? <span>Sending…</span> : <Time at={message.createdAt} />}
          {message.editedAt && <span>Edited</span>}
        </p>
        {!pending && (
          <>
            <button
              type="button"
              className="quiet icon"
              aria-label="Reply"
              onClick={() => {
                onReply(message);
              }}
            >
              <Reply />
            </button>
            {!isMine && <ReportButton asIcon target={{ type: 'message', ...ids }} />}
            {isMine && (
              <Call
                operation={hearth.messages.delete}
                input={ids}
                className="quiet icon"
                aria-label="Delete"
                confirm="Delete this message for everyone?"
              >
                <Trash2 />
              </Call>
            )}
            <button
              type="button"
              className="quiet icon"
              aria-label="React"
              aria-expanded={isChoosing}
              onClick={() => {
                setChoosing(!isChoosing);
              }}
            >
              <SmilePlus />
            </button>
          </>
        )}
      </footer>
      <div className="reactions">
        {[...emojis].map((emoji) => (
          <button
            key={emoji}
            type="button"
            aria-pressed={viewer.reaction === emoji}
            onClick={() => {
              react.mutate({ ...ids, emoji: viewer.reaction === emoji ? null : emoji });
              setChoosing(false);
            }}
          >
            {emoji} {reactions.find((one) => one.emoji === emoji)?.count}
          </button>
        ))}
      </div>
      <Failure error={react.error} />
    </article>
  );
}

export function Quote({ of }: { of: QuotedMessage | null }): ReactNode {
  return (
    <blockquote className="muted one-line grow" dir="auto">
      {of ? (
        <>
          <bdi className="name">{of.author.displayName}</bdi>: {summaryOf(of)}
        </>
      ) : (
        'A message that is gone'
      )}
    </blockquote>
  );
}
