import { Paperclip } from 'lucide-react';
import type { ReactNode } from 'react';
import { Field, Form } from '../ui/form';
import { FileChooser, UploadList } from './upload-controls';
import { useUploads, type Attached } from './uploads';

export interface Reply {
  text: string;
  attachments: Attached[];
}

interface Props {
  label: string;
  action: string;
  onSubmit: (reply: Reply) => Promise<unknown>;
}

/** Writes a comment or a message: text, files or both. */
export function ReplyForm({ label, action, onSubmit }: Props): ReactNode {
  const uploads = useUploads();
  return (
    <Form
      className="inline-form"
      action={action}
      onSubmit={(field) =>
        uploads.sendWith((attachments) => onSubmit({ text: field('text'), attachments }))
      }
    >
      <UploadList of={uploads} />
      <Field label={label} name="text" required={uploads.items.length === 0} />
      <FileChooser multiple onChoose={uploads.add}>
        <Paperclip /> Attach
      </FileChooser>
    </Form>
  );
}
