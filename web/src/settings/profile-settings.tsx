import { useHearthMutation } from 'hearth/react';
import type { ReactNode } from 'react';
import { hearth, isOn } from '../backend';
import { useSession } from '../session/session';
import { Field, TextArea } from '../ui/form';
import { PhotoEditor } from './photo-editor';
import { linesOf, SettingsForm } from './settings-form';

export function ProfileSettings(): ReactNode {
  const { me } = useSession();
  const update = useHearthMutation(hearth.profiles.update);
  const rename = useHearthMutation(hearth.profiles.rename);
  return (
    <>
      {isOn('media') && <PhotoEditor me={me} />}
      <SettingsForm
        action="Save profile"
        onSubmit={(field) =>
          update.mutateAsync({
            patch: {
              displayName: field('displayName'),
              bio: field('bio').trim() || null,
              interests: linesOf(field('interests')),
            },
          })
        }
      >
        <Field label="Name" name="displayName" defaultValue={me.displayName} />
        <TextArea label="Bio" name="bio" required={false} defaultValue={me.bio ?? ''} />
        <TextArea
          label="Interests"
          name="interests"
          hint="One to a line."
          required={false}
          defaultValue={me.interests.join('\n')}
        />
      </SettingsForm>
      <SettingsForm
        action="Change handle"
        onSubmit={(field) => rename.mutateAsync({ handle: field('handle').replace(/^@/, '') })}
      >
        <Field
          label="Handle"
          name="handle"
          hint="Letters, digits and _. Links to your old handle will stop working."
          autoCapitalize="none"
          spellCheck={false}
          defaultValue={me.handle}
        />
      </SettingsForm>
    </>
  );
}
