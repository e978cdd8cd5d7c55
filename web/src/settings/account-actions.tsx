import { paginate, type ExportItem } from 'hearth/client';
import { useHearthMutation } from 'hearth/react';
import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { hearth } from '../backend';
import { Action } from '../ui/action';
import { DialogButton } from '../ui/dialog';
import { Check, Form } from '../ui/form';
import { Section } from '../ui/screen';

async function downloadExport(): Promise<void> {
  const items: ExportItem[] = [];
  for await (const item of paginate(hearth.account.export, { limit: 100 })) items.push(item);
  const file = new Blob([JSON.stringify(items, null, 2)], { type: 'application/json' });
  const link = document.createElement('a');
  link.href = URL.createObjectURL(file);
  link.download = 'hearth-export.json';
  link.click();
  URL.revokeObjectURL(link.href);
}

/** A suspended user may do these too, so they need no session. */
export function AccountActions({ onDeleted }: { onDeleted: () => unknown }): ReactNode {
  const erase = useHearthMutation(hearth.account.delete);
  return (
    <>
      <Section title="Your data">
        <div className="card row wrap">
          <p className="grow">Everything that you have stored, as one JSON file.</p>
          <Action run={downloadExport}>
            <Download /> Download
          </Action>
        </div>
      </Section>
      <Section title="Leave for good">
        <div className="card row wrap">
          <p className="grow">Erases your profile and all that you wrote.</p>
          <DialogButton className="danger" label="Delete account" title="Delete your account?">
            {() => (
              <Form action="Delete for good" onSubmit={() => erase.mutateAsync({}).then(onDeleted)}>
                <p>
                  Your profile, posts, comments and messages go, with the replies to them. Download
                  your data first if you want to keep it.
                </p>
                <Check label="I understand that this cannot be undone" required />
              </Form>
            )}
          </DialogButton>
        </div>
      </Section>
    </>
  );
}
