import type { Profile } from 'hearth/client';
import { useHearthMutation, useHearthPages } from 'hearth/react';
import { Heart, X } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import { hearth, isOn } from '../backend';
import { pathTo } from '../paths';
import { Interests } from '../people/interests';
import { Action } from '../ui/action';
import { Paged } from '../ui/loaded';
import { PeopleList } from '../ui/people-list';
import { Avatar, Name } from '../ui/person';
import { Screen, Section } from '../ui/screen';
import { UserText } from '../ui/user-text';

export function DeckScreen(): ReactNode {
  // The deck leaves out whom I have swiped on, so its first person is always the next.
  const deck = useHearthPages(hearth.discovery.deck, { limit: 1 });
  const matches = useHearthPages(hearth.discovery.matches, {});
  const swiping = useHearthMutation(hearth.discovery.swipe);
  const [outcome, setOutcome] = useState('Two likes make a match. Nobody learns of a pass.');
  const status = useRef<HTMLSpanElement>(null);

  async function swipe({ id, handle }: Profile, like: boolean): Promise<void> {
    const { match } = await swiping.mutateAsync({ userId: id, like });
    const next = await deck.refetch({ cancelRefetch: false });
    // The buttons go with the last card, and the keyboard's focus would be lost with them.
    if (!next.data?.length) status.current?.focus();
    if (match) setOutcome(`It’s a match with @${handle}!`);
    else setOutcome(like ? `You liked @${handle}.` : `You passed on @${handle}.`);
  }

  return (
    <Screen
      title="Deck"
      lead={
        <span role="status" ref={status} tabIndex={-1}>
          {outcome}
        </span>
      }
    >
      <Paged
        from={{
          ...deck,
          data: deck.data?.slice(0, 1),
          hasNextPage: deck.hasNextPage && !deck.data?.length,
        }}
        empty="You have seen everyone."
      >
        {(person) => (
          // One key for all, so that the buttons keep the focus from card to card.
          <article key="top" className="card stack deck">
            <Avatar of={person} size="large" />
            <h2>
              <Name of={person} />
            </h2>
            <p className="muted">@{person.handle}</p>
            {person.bio && <UserText text={person.bio} />}
            <Interests of={person} />
            <div className="row wrap">
              <Action run={() => swipe(person, false)}>
                <X /> Pass
              </Action>
              <Action className="primary" run={() => swipe(person, true)}>
                <Heart /> Like
              </Action>
            </div>
          </article>
        )}
      </Paged>
      <Section title="Matches">
        <PeopleList from={matches} empty="No matches yet.">
          {({ handle }) =>
            isOn('messages') && (
              <Link className="button" to={pathTo.messageTo(handle)}>
                Message
              </Link>
            )
          }
        </PeopleList>
      </Section>
    </Screen>
  );
}
