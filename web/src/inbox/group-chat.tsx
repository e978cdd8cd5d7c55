import type { Conversation, Person } from 'hearth/client';
import { useHearthMutation } from 'hearth/react';
import { X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { hearth } from '../backend';
import { pathTo } from '../paths';
import { Field, Form } from '../ui/form';
import { Byline } from '../ui/person';
import { PersonPicker } from '../ui/person-picker';

export function GroupChatForm(): ReactNode {
  const navigate = useNavigate();
  const create = useHearthMutation(hearth.messages.createGroup);
  const [people, setPeople] = useState<Person[]>([]);
  const userIds = people.map(({ id }) => id);

  async function start(field: (name: string) => string): Promise<void> {
    if (people.length === 0) throw new Error('Add someone first.');
    const { conversationId } = await create.mutateAsync({
      userIds,
      title: field('title').trim() || undefined,
    });
    await navigate(pathTo.conversation(conversationId));
  }

  return (
    <Form action="Start" onSubmit={start}>
      <Field
        label="Name"
        name="title"
        required={false}
        hint="Without one, it goes by the names of its people."
      />
      <PersonPicker
        label="Add someone"
        except={userIds}
        onPick={(person) => {
          setPeople([...people, person]);
        }}
      />
      {people.map((person) => (
        <Byline key={person.id} of={person} unlinked>
          <button
            type="button"
            className="quiet icon"
            aria-label={`Remove ${person.displayName}`}
            onClick={() => {
              setPeople(people.filter((other) => other !== person));
            }}
          >
            <X />
          </button>
        </Byline>
      ))}
    </Form>
  );
}

export function GroupChatPeople({ id: conversationId, members }: Conversation): ReactNode {
  const add = useHearthMutation(hearth.messages.add);
  return (
    <>
      {members.map(({ user }) => (
        <Byline key={user.id} of={user} />
      ))}
      <PersonPicker
        label="Add someone"
        except={members.map(({ user }) => user.id)}
        onPick={({ id: userId }) => add.mutateAsync({ conversationId, userId })}
      />
      <p className="muted">
        Whoever you add can read the earlier messages, and stays until they leave.
      </p>
    </>
  );
}
