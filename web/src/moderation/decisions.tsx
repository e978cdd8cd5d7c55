// Each thing that a moderator can do, as a button that asks for a note first.
import type { ModerationCase, Person, ReportTarget } from 'hearth/client';
import { useHearthMutation } from 'hearth/react';
import type { ReactNode } from 'react';
import { hearth } from '../backend';
import { DialogButton } from '../ui/dialog';
import { Field, Form, TextArea } from '../ui/form';
import { nounFor } from './words';

interface DecisionProps {
  verb: string;
  subject: string;
  effect: string;
  decide: (note: string, field: (name: string) => string) => Promise<unknown>;
  children?: ReactNode;
}

function Decision({ verb, subject, effect, decide, children }: DecisionProps): ReactNode {
  return (
    <DialogButton label={verb} title={`${verb} ${subject}`}>
      {(close) => (
        <Form action="Confirm" onSubmit={(field) => decide(field('note'), field).then(close)}>
          <p>{effect}</p>
          {children}
          <TextArea label="Note" name="note" required={false} hint="For the moderators’ log." />
        </Form>
      )}
    </DialogButton>
  );
}

interface ContentProps {
  target: Exclude<ReportTarget, { type: 'user' }>;
  /** Whether it waits for review. */
  isHeld?: boolean;
}

export function Hide({ target, isHeld }: ContentProps): ReactNode {
  const hide = useHearthMutation(hearth.moderation.hide);
  return (
    <Decision
      verb={isHeld ? 'Reject' : 'Hide'}
      subject={`this ${nounFor(target)}`}
      effect="Other people won’t see it, and its case closes. You can undo this from the log."
      decide={(note) => hide.mutateAsync({ target, note })}
    />
  );
}

export function Unhide({ target, isHeld }: ContentProps): ReactNode {
  const unhide = useHearthMutation(hearth.moderation.unhide);
  return (
    <Decision
      verb={isHeld ? 'Approve' : 'Unhide'}
      subject={`this ${nounFor(target)}`}
      effect="It will be shown to those whom it was meant for."
      decide={(note) => unhide.mutateAsync({ target, note })}
    />
  );
}

export function Dismiss({ of }: { of: ModerationCase }): ReactNode {
  const dismiss = useHearthMutation(hearth.moderation.dismiss);
  return (
    <Decision
      verb="Dismiss"
      subject="this case"
      effect={`The case closes, and the ${nounFor(of.target)} stays as it is.`}
      decide={(note) => dismiss.mutateAsync({ caseId: of.id, note })}
    />
  );
}

export function Suspend({ person }: { person: Person }): ReactNode {
  const suspend = useHearthMutation(hearth.moderation.suspend);
  return (
    <Decision
      verb="Suspend"
      subject={`@${person.handle}`}
      effect="They are locked out, and all that they wrote is hidden. A case about one of their writings stays open."
      decide={(note, field) => {
        const until = field('until') ? new Date(field('until')).toISOString() : undefined;
        return suspend.mutateAsync({ userId: person.id, reason: field('reason'), until, note });
      }}
    >
      <Field label="Reason" name="reason" required={false} hint="They will see this." />
      <Field
        label="Until"
        name="until"
        type="datetime-local"
        required={false}
        hint="Without an end, it lasts until a moderator lifts it."
      />
    </Decision>
  );
}

export function Unsuspend({ person }: { person: Person }): ReactNode {
  const unsuspend = useHearthMutation(hearth.moderation.unsuspend);
  return (
    <Decision
      verb="Unsuspend"
      subject={`@${person.handle}`}
      effect="They can come back, and what they wrote is shown again."
      decide={(note) => unsuspend.mutateAsync({ userId: person.id, note })}
    />
  );
}
