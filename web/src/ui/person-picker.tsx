import { skipToken, useMutation } from '@tanstack/react-query';
import type { Profile } from 'hearth/client';
import { useHearthQuery } from 'hearth/react';
import { useId, useState, type KeyboardEvent, type ReactNode } from 'react';
import { hearth, isOn } from '../backend';
import { useSettled } from '../data/settled';
import { useSession } from '../session/session';
import { Field } from './form';
import { Avatar } from './person';
import { Failure } from './states';

interface Props {
  label: string;
  onPick: (person: Profile) => unknown;
  /** The ids of people who can't be picked, besides me. */
  except?: string[];
}

/** Suggests people as one types. Enter takes the marked one, or else the handle as typed. */
export function PersonPicker({ label, onPick, except = [] }: Props): ReactNode {
  const id = useId();
  const { me } = useSession();
  const [typed, setTyped] = useState('');
  const [markedId, setMarkedId] = useState<string>();
  const prefix = useSettled(typed.trim());
  const found = useHearthQuery(
    hearth.discovery.people,
    prefix && isOn('discovery') ? { prefix, limit: 6 } : skipToken,
  );
  const canPick = (person: Profile): boolean => person.id !== me.id && !except.includes(person.id);
  const answer = prefix === typed.trim() ? found.data : undefined;
  const people = answer?.items.filter(canPick) ?? [];
  const marked = people.find((person) => person.id === markedId);

  const pick = useMutation({
    async mutationFn(suggested: Profile | undefined) {
      const person = suggested ?? (await hearth.profiles.get({ handle: typed }));
      if (person.id === me.id) throw new Error('Choose someone other than yourself.');
      if (!canPick(person)) throw new Error(`@${person.handle} is there already.`);
      await onPick(person);
      setTyped('');
    },
  });

  function choose(person: Profile | undefined): void {
    if (typed.trim() && !pick.isPending) pick.mutate(person);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.nativeEvent.isComposing) return;
    const at = marked ? people.indexOf(marked) : -1;
    if (event.key === 'ArrowDown') setMarkedId(people[(at + 1) % people.length]?.id);
    else if (event.key === 'ArrowUp') setMarkedId(people.at(Math.max(at, 0) - 1)?.id);
    else if (event.key === 'Enter') choose(marked);
    else if (event.key === 'Escape' && typed) setTyped('');
    else return;
    event.preventDefault();
  }

  return (
    <div className="stack picker">
      <Field
        label={label}
        role="combobox"
        aria-autocomplete="list"
        aria-expanded={people.length > 0}
        aria-controls={id}
        aria-activedescendant={marked && `${id}-${marked.handle}`}
        placeholder={isOn('discovery') ? 'Name or @handle' : '@handle, then Enter'}
        autoCapitalize="none"
        required={false}
        value={typed}
        onKeyDown={onKeyDown}
        onChange={({ target }) => {
          setTyped(target.value);
          setMarkedId(undefined);
          if (pick.isError) pick.reset();
        }}
      />
      <div id={id} className="popup" role="listbox" aria-label="People" hidden={!people.length}>
        {people.map((person) => (
          <div
            key={person.id}
            id={`${id}-${person.handle}`}
            role="option"
            aria-selected={person === marked}
            // The field keeps the focus.
            onMouseDown={(event) => {
              event.preventDefault();
            }}
            onClick={() => {
              choose(person);
            }}
          >
            <Avatar of={person} size="small" />
            <bdi>{person.displayName}</bdi> <span className="muted">@{person.handle}</span>
          </div>
        ))}
      </div>
      {answer && people.length === 0 && (
        <p className="muted" role="status">
          Nobody else’s name starts like that.
        </p>
      )}
      <Failure error={pick.error ?? found.error} />
    </div>
  );
}
