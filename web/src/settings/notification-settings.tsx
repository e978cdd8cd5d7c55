import type { NotificationPreferences } from 'hearth/client';
import { useHearthMutation, useHearthQuery } from 'hearth/react';
import type { ReactNode } from 'react';
import { hearth } from '../backend';
import { Check, TextArea } from '../ui/form';
import { Loaded } from '../ui/loaded';
import { Section } from '../ui/screen';
import { linesOf, SettingsForm } from './settings-form';

const labels: Record<keyof NotificationPreferences, string> = {
  like: 'Likes of my posts',
  'comment-like': 'Likes of my comments',
  comment: 'Comments on my posts',
  reply: 'Replies to my comments',
  mention: 'Mentions',
  repost: 'Reposts',
  quote: 'Quotes',
  message: 'Messages',
  follow: 'New followers',
  'follow-request': 'Follow requests',
  'follow-accepted': 'Approved follow requests',
  'friend-request': 'Friend requests',
  'friend-accepted': 'Accepted friend requests',
  match: 'Matches',
  'list-shared': 'Lists shared with me',
  'group-invite': 'Invitations to groups',
  'group-request': 'Requests to join my groups',
  'group-approved': 'Approved requests to join',
  answer: 'Answers to my questions',
  'answer-accepted': 'Accepted answers',
  'event-invite': 'Invitations to events',
  'event-changed': 'Changed events',
  'event-cancelled': 'Cancelled events',
  'event-seat': 'Seats from a waitlist',
};

export function NotificationSettings(): ReactNode {
  const preferences = useHearthQuery(hearth.notifications.preferences, {});
  const mutes = useHearthQuery(hearth.notifications.mutes, {});
  return (
    <>
      <Section title="Tell me about">
        <Loaded from={preferences}>{(current) => <Preferences current={current} />}</Loaded>
      </Section>
      <Section title="Leave out">
        <Loaded from={mutes}>{({ words }) => <MutedWords words={words} />}</Loaded>
      </Section>
    </>
  );
}

function Preferences({ current }: { current: NotificationPreferences }): ReactNode {
  const save = useHearthMutation(hearth.notifications.setPreferences);
  // The server names only the types of the features that are on.
  const types = (Object.keys(labels) as (keyof typeof labels)[]).filter((type) => type in current);
  return (
    <SettingsForm
      action="Save preferences"
      onSubmit={(field) =>
        save.mutateAsync(Object.fromEntries(types.map((type) => [type, field(type) === 'on'])))
      }
    >
      <div className="preferences">
        {types.map((type) => (
          <Check key={type} label={labels[type]} name={type} defaultChecked={current[type]} />
        ))}
      </div>
    </SettingsForm>
  );
}

function MutedWords({ words }: { words: string[] }): ReactNode {
  const save = useHearthMutation(hearth.notifications.muteWords, { refresh: [hearth.feeds.home] });
  return (
    <SettingsForm
      action="Save words"
      onSubmit={(field) => save.mutateAsync({ words: linesOf(field('words')) })}
    >
      <TextArea
        label="Muted words"
        name="words"
        hint="A word or a phrase to a line. What has one stays out of your feed and notifications."
        required={false}
        defaultValue={words.join('\n')}
      />
    </SettingsForm>
  );
}
