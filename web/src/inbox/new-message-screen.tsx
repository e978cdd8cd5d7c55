import { isHearthError, type Person } from 'hearth/client';
import { useHearthQuery } from 'hearth/react';
import type { ReactNode } from 'react';
import { Navigate } from 'react-router';
import { hearth } from '../backend';
import { pathTo, useRouteId } from '../paths';
import { Loaded } from '../ui/loaded';
import { Screen } from '../ui/screen';
import { Empty } from '../ui/states';
import { MessageForm } from './message-form';

export function NewMessageScreen(): ReactNode {
  const handle = useRouteId();
  const recipient = useHearthQuery(hearth.profiles.get, { handle });
  return (
    <Screen title="New message" lead={`To @${handle}`}>
      <Loaded from={recipient}>{(person) => <FirstMessage to={person} />}</Loaded>
    </Screen>
  );
}

/** Leads on to our conversation. It exists only from its first message. */
function FirstMessage({ to: { id: userId } }: { to: Person }): ReactNode {
  const ours = useHearthQuery(hearth.messages.conversation, { userId });
  // Asking again clears the error. The form stays meanwhile, with its files and its own error.
  const isAskingAgain = ours.isPending && ours.errorUpdateCount > 0;
  if (!isAskingAgain && !isHearthError(ours.error, 'conversation-not-found')) {
    return (
      <Loaded from={ours}>{({ id }) => <Navigate to={pathTo.conversation(id)} replace />}</Loaded>
    );
  }
  return (
    <>
      <Empty>You have not written to each other yet.</Empty>
      <MessageForm to={{ userId }} onSent={() => ours.refetch()} />
    </>
  );
}
