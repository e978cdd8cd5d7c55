import type { Report, ReportTarget } from 'hearth/client';
import { useHearthMutation } from 'hearth/react';
import { Flag } from 'lucide-react';
import type { ReactNode } from 'react';
import { hearth, isOn } from '../backend';
import { DialogButton } from '../ui/dialog';
import { Form, Select, TextArea } from '../ui/form';
import { nounFor, reasonNames } from './words';

interface Props {
  target: ReportTarget;
  /** For outside a menu. */
  asIcon?: boolean;
}

export function ReportButton({ target, asIcon = false }: Props): ReactNode {
  if (!isOn('moderation')) return null;
  const title = `Report this ${nounFor(target)}`;
  const look = asIcon
    ? { label: <Flag />, className: 'quiet icon', 'aria-label': title }
    : {
        label: (
          <>
            <Flag /> Report
          </>
        ),
      };
  return (
    <DialogButton title={title} {...look}>
      {(close) => <ReportForm target={target} onDone={close} />}
    </DialogButton>
  );
}

function ReportForm({ target, onDone }: { target: ReportTarget; onDone: () => void }): ReactNode {
  const report = useHearthMutation(hearth.moderation.report);
  if (report.isSuccess) {
    return (
      <>
        <p role="status">Thank you. A moderator will look at it.</p>
        <button type="button" className="primary at-end" autoFocus onClick={onDone}>
          Done
        </button>
      </>
    );
  }
  return (
    <Form
      action="Send report"
      onSubmit={(field) =>
        report.mutateAsync({
          target,
          reason: field('reason') as Report['reason'],
          note: field('note'),
        })
      }
    >
      <Select label="What is wrong?" name="reason" options={reasonNames} />
      <TextArea label="Details" name="note" required={false} hint="Only moderators see a report." />
    </Form>
  );
}
