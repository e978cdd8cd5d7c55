import type { MessageSettings } from 'hearth/client';
import { useHearthMutation, useHearthPages, useHearthQuery } from 'hearth/react';
import type { ReactNode } from 'react';
import { hearth, isOn } from '../backend';
import { useCatchUp } from '../people/use-catch-up';
import { useSession } from '../session/session';
import { Call } from '../ui/action';
import { Check, Select } from '../ui/form';
import { Loaded, Paged } from '../ui/loaded';
import { PeopleList } from '../ui/people-list';
import { Byline } from '../ui/person';
import { Section } from '../ui/screen';
import { SettingsForm } from './settings-form';

export function PrivacySettings(): ReactNode {
  return (
    <>
      {(isOn('graph') || isOn('discovery')) && <Visibility />}
      {isOn('messages') && <WhoMayMessage />}
      {isOn('graph') && <MutedAndBlocked />}
    </>
  );
}

function Visibility(): ReactNode {
  const { me } = useSession();
  const update = useHearthMutation(hearth.profiles.update);
  return (
    <SettingsForm
      action="Save visibility"
      onSubmit={(field) =>
        update.mutateAsync({
          patch: {
            ...(isOn('graph') && { private: field('private') === 'on' }),
            ...(isOn('discovery') && { discoverable: field('discoverable') === 'on' }),
          },
        })
      }
    >
      {isOn('graph') && (
        <Check
          label="Private account"
          name="private"
          hint="You approve each new follower, and strangers see none of your posts."
          defaultChecked={me.private}
        />
      )}
      {isOn('discovery') && (
        <Check
          label="Suggest me to others"
          name="discoverable"
          hint="In their decks and suggestions."
          defaultChecked={me.discoverable}
        />
      )}
    </SettingsForm>
  );
}

const senders = {
  everyone: 'Everyone',
  ...(isOn('graph') && { following: 'People I follow, and friends' }),
  ...(isOn('friends') && { friends: 'Friends' }),
  nobody: 'Nobody',
};

function WhoMayMessage(): ReactNode {
  const settings = useHearthQuery(hearth.messages.settings, {});
  const save = useHearthMutation(hearth.messages.setSettings);
  return (
    <Loaded from={settings}>
      {({ allowFrom }) => (
        <SettingsForm
          action="Save who may message"
          onSubmit={(field) =>
            save.mutateAsync({ allowFrom: field('allowFrom') as MessageSettings['allowFrom'] })
          }
        >
          <Select
            label="Who may message you"
            name="allowFrom"
            hint="Someone you have written to may always answer."
            options={senders}
            defaultValue={allowFrom}
          />
        </SettingsForm>
      )}
    </Loaded>
  );
}

function MutedAndBlocked(): ReactNode {
  const muted = useHearthPages(hearth.graph.muted, {});
  const blocked = useHearthPages(hearth.graph.blocked, {});
  useCatchUp(muted, (other) => other.muting && !other.blocking && other.userId);
  useCatchUp(blocked, (other) => other.blocking && other.userId);
  return (
    <>
      <Section title="People you mute">
        <PeopleList from={muted} empty="You mute nobody.">
          {({ id }) => (
            <Call operation={hearth.graph.unmute} input={{ userId: id }}>
              Unmute
            </Call>
          )}
        </PeopleList>
      </Section>
      <Section title="People you block">
        <Paged from={blocked} className="card rows" empty="You block nobody.">
          {(person) => (
            <Byline key={person.id} of={person} unlinked>
              <Call operation={hearth.graph.unblock} input={{ userId: person.id }}>
                Unblock
              </Call>
            </Byline>
          )}
        </Paged>
      </Section>
    </>
  );
}
