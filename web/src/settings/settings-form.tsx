import { useState, type ComponentProps, type ReactNode } from 'react';
import { Form } from '../ui/form';

/** A form that keeps what was saved, and says so until the next change. */
export function SettingsForm({ onSubmit, ...form }: ComponentProps<typeof Form>): ReactNode {
  const [isSaved, setSaved] = useState(false);
  return (
    <div
      className="card settings-form"
      onChange={() => {
        setSaved(false);
      }}
    >
      <Form
        keep
        {...form}
        onSubmit={async (field, all) => {
          setSaved(false);
          await onSubmit(field, all);
          setSaved(true);
        }}
      />
      <p role="status">{isSaved && 'Saved.'}</p>
    </div>
  );
}

/** The entries of a text that has one to a line. */
export function linesOf(text: string): string[] {
  return text.split('\n').flatMap((line) => line.trim() || []);
}
