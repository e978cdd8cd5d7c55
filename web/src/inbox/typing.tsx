import type { Conversation } from 'hearth/client';
import { useHearthMutation, useLive } from 'hearth/react';
import { useRef, type ReactNode } from 'react';
import { hearth } from '../backend';
import { Failure } from '../ui/states';

/** The server shows someone as typing for ten seconds after each call. */
const repeatMs = 5000;
const list = new Intl.ListFormat('en');

/** Gives a function to call with the draft after each keystroke, and with `null` once it is sent. */
export function useTypingSignal(conversationId: string): (text: string | null) => void {
  // A refusal needs no word here: the message itself gets the same one.
  const { mutate } = useHearthMutation(hearth.messages.setTyping);
  const toldAt = useRef(0);
  return (text) => {
    if (text && Date.now() - toldAt.current < repeatMs) return;
    toldAt.current = text ? Date.now() : 0;
    // A message ends the typing by itself.
    if (text !== null) mutate({ conversationId, typing: text !== '' });
  };
}

export function Typists({ conversation }: { conversation: Conversation }): ReactNode {
  const { data, error, refetch } = useLive(hearth.watchTyping, conversation.id);
  if (error) return <Failure error={error} onRetry={refetch} />;
  const names = (data ?? []).map(
    (id) => conversation.members.find(({ user }) => user.id === id)?.user.displayName ?? 'Someone',
  );
  return (
    <p className="muted one-line typists" role="status">
      {names.length > 0 && `${list.format(names)} ${names.length === 1 ? 'is' : 'are'} typing…`}
    </p>
  );
}
