import type { Message } from 'hearth/client';
import { useHearthMutation } from 'hearth/react';
import { Paperclip, X } from 'lucide-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { hearth } from '../backend';
import { useDraft } from '../data/draft';
import { FileChooser, UploadList } from '../media/upload-controls';
import { useUploads } from '../media/uploads';
import { Field } from '../ui/form';
import { Failure } from '../ui/states';
import { Quote } from './bubble';

interface Props {
  to: { conversationId: string } | { userId: string };
  replyTo?: Message;
  onReplyTo?: (message: Message | undefined) => void;
  /** Gets the draft, or `null` as it is sent. */
  onType?: (text: string | null) => void;
  onSent?: (message: Message) => unknown;
}

/** Is free for the next message at once. A refused one comes back into it. */
export function MessageForm({ to, replyTo, onReplyTo, onType, onSent }: Props): ReactNode {
  const [text, setText] = useDraft(`message:${Object.values(to).join()}`, '');
  const [error, setError] = useState<unknown>();
  const [isSendingFiles, setSendingFiles] = useState(false);
  const uploads = useUploads();
  const send = useHearthMutation(hearth.messages.send);
  const field = useRef<HTMLInputElement>(null);

  useEffect(() => {
    if (replyTo) field.current?.focus();
  }, [replyTo]);

  async function submit(): Promise<void> {
    const hasFiles = uploads.items.length > 0;
    // Files stay in the form until they have arrived, and must not go twice.
    if (isSendingFiles || (!hasFiles && text.trim() === '')) return;
    setSendingFiles(hasFiles);
    setError(undefined);
    setText(undefined);
    onReplyTo?.(undefined);
    onType?.(null);
    try {
      const message = await uploads.sendWith((attachments) =>
        send.mutateAsync({ ...to, text, attachments, replyTo: replyTo?.id }),
      );
      onSent?.(message);
    } catch (refusal) {
      setError(refusal);
      setText((typedSince) => `${text} ${typedSince}`.trim());
      if (replyTo) onReplyTo?.(replyTo);
    } finally {
      if (hasFiles) setSendingFiles(false);
    }
  }

  return (
    <form
      className="inline-form"
      onSubmit={(event) => {
        event.preventDefault();
        void submit();
      }}
    >
      {replyTo && (
        <div className="row replying" role="group" aria-label="Replying to">
          <Quote of={replyTo} />
          <button
            type="button"
            className="quiet icon"
            aria-label="Cancel reply"
            onClick={() => onReplyTo?.(undefined)}
          >
            <X />
          </button>
        </div>
      )}
      <UploadList of={uploads} />
      <Field
        ref={field}
        label="Your message"
        required={uploads.items.length === 0}
        value={text}
        onChange={({ target }) => {
          setText(target.value);
          onType?.(target.value);
        }}
      />
      <FileChooser multiple onChoose={uploads.add}>
        <Paperclip /> Attach
      </FileChooser>
      <button className="primary" aria-disabled={isSendingFiles}>
        Send
      </button>
      <Failure error={error} />
    </form>
  );
}
