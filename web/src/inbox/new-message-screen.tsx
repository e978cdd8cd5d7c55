import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Navigate, useNavigate } from 'react-router';
import { hearth } from '../backend';
import { orNone } from '../data/queries';
import { ReplyForm, type Reply } from '../media/reply-form';
import { pathTo, useRouteId } from '../paths';
import { Loaded } from '../ui/loaded';
import { Screen } from '../ui/screen';
import { Empty } from '../ui/states';

/** Leads on to our conversation. It exists only from its first message. */
export function NewMessageScreen(): ReactNode {
  const handle = useRouteId();
  const navigate = useNavigate();
  const recipient = useQuery({
    queryKey: ['recipient', handle],
    async queryFn() {
      const { id: userId } = await hearth.profiles.get({ handle });
      const ours = await orNone(hearth.messages.conversation({ userId }), 'conversation-not-found');
      return { userId, ours };
    },
  });

  async function send(userId: string, reply: Reply): Promise<void> {
    const { conversationId } = await hearth.messages.send({ userId, ...reply });
    await navigate(pathTo.conversation(conversationId), { replace: true });
  }

  return (
    <Screen title="New message" lead={`To @${handle}`}>
      <Loaded from={recipient}>
        {({ userId, ours }) =>
          ours ? (
            <Navigate to={pathTo.conversation(ours.id)} replace />
          ) : (
            <>
              <Empty>You have not written to each other yet.</Empty>
              <ReplyForm
                label="Your message"
                action="Send"
                onSubmit={(reply) => send(userId, reply)}
              />
            </>
          )
        }
      </Loaded>
    </Screen>
  );
}
