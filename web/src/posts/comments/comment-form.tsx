import { useMutation } from '@tanstack/react-query';
import { useHearthMutation } from 'hearth/react';
import { Paperclip } from 'lucide-react';
import type { ReactNode } from 'react';
import { hearth } from '../../backend';
import { useDraft } from '../../data/draft';
import { FileChooser, UploadList } from '../../media/upload-controls';
import { useUploads } from '../../media/uploads';
import { Failure } from '../../ui/states';
import { TextBox } from '../composer/text-box';

interface Props {
  postId: string;
  /** The comment that this replies to. */
  parentId?: string;
  onSent?: () => void;
}

/** Empties at once, as the comment shows in its thread. A refused text comes back. */
export function CommentForm({ postId, parentId, onSent }: Props): ReactNode {
  const name = `comment/${parentId ?? postId}`;
  const [text, setText] = useDraft(name, '');
  const uploads = useUploads(name);
  const create = useHearthMutation(hearth.comments.create);
  const send = useMutation({
    mutationFn: (sent: string) =>
      uploads.sendWith((attachments) =>
        create.mutateAsync({ postId, parentId, text: sent, attachments }),
      ),
    onError(_error, sent) {
      setText((since) => [sent, since].filter(Boolean).join('\n'));
    },
  });

  return (
    <form
      className="stack composer"
      onSubmit={(event) => {
        event.preventDefault();
        // Files stay in the form until they are sent, and must not go twice.
        if (send.isPending && uploads.items.length > 0) return;
        setText(undefined);
        send.mutate(text, { onSuccess: () => onSent?.() });
      }}
    >
      <TextBox
        label={parentId ? 'Your reply' : 'Your comment'}
        placeholder={parentId ? 'Write a reply' : 'Write a comment'}
        autoFocus={parentId !== undefined}
        required={uploads.items.length === 0}
        value={text}
        onText={setText}
      />
      <UploadList of={uploads} />
      <div className="row wrap">
        <FileChooser multiple onChoose={uploads.add}>
          <Paperclip /> Attach
        </FileChooser>
        <button className="primary at-end">{parentId ? 'Send reply' : 'Comment'}</button>
      </div>
      <Failure error={send.error} />
    </form>
  );
}
