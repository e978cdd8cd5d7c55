import { useMutation } from '@tanstack/react-query';
import { CalendarClock, ChartBar, ImagePlus, TriangleAlert, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { isOn } from '../../backend';
import { useDraft } from '../../data/draft';
import { summaryOf } from '../../media/attachments';
import { FileChooser, UploadList } from '../../media/upload-controls';
import { useUploads, type Attached } from '../../media/uploads';
import { Field } from '../../ui/form';
import { Failure } from '../../ui/states';
import { AudienceFields } from './audience-fields';
import { PollEditor } from './poll-editor';
import { TextBox } from './text-box';
import type { Writing } from './writing';

interface Props {
  /** What is half written is kept under this name. */
  name: string;
  label: string;
  initial: Writing;
  onSubmit: (writing: Writing, attachments: Attached[], asDraft: boolean) => Promise<unknown>;
  /** For a form in a dialog. It is called after saving or cancelling. */
  onClose?: (() => void) | undefined;
}

/** The parts that a button opens, each with the value that it starts with. */
const extras = [
  { field: 'pollOptions', name: 'Poll', Icon: ChartBar, empty: ['', ''] },
  { field: 'warning', name: 'Content warning', Icon: TriangleAlert, empty: '' },
  { field: 'publishAt', name: 'Publish later', Icon: CalendarClock, empty: '' },
] as const;

/** Writes a post or a draft, or edits one. */
export function PostForm({ name, label, initial, onSubmit, onClose }: Props): ReactNode {
  const [writing, setWriting] = useDraft(name, initial);
  const [hasOpenedExtra, setHasOpenedExtra] = useState(false);
  const uploads = useUploads(name);
  const { text, warning, pollOptions, publishAt, attachments, original } = writing;
  const isPublished = original?.draft === false;

  const send = useMutation({
    mutationFn: (asDraft: boolean) =>
      uploads.sendWith((added) => onSubmit(writing, added, asDraft)),
    onSuccess: close,
  });

  function change(fields: Partial<Writing>): void {
    setWriting({ ...writing, ...fields });
  }

  function close(): void {
    for (const { key } of uploads.items) uploads.remove(key);
    setWriting(undefined);
    onClose?.();
  }

  return (
    <form
      className="stack composer"
      onSubmit={(event) => {
        event.preventDefault();
        const { submitter } = event.nativeEvent;
        if (!send.isPending) send.mutate(submitter?.getAttribute('name') === 'draft');
      }}
    >
      <TextBox
        label={label}
        placeholder="What’s new? Try a #tag or an @mention."
        required={!onClose && pollOptions === null && uploads.items.length === 0}
        readOnly={send.isPending}
        value={text}
        onText={(text) => {
          change({ text });
        }}
      />
      {warning !== null && (
        <Field
          label="Warning"
          placeholder="Readers see this first"
          autoFocus={hasOpenedExtra}
          value={warning}
          onChange={({ target }) => {
            change({ warning: target.value });
          }}
        />
      )}
      {pollOptions && (
        <PollEditor
          options={pollOptions}
          takesFocus={hasOpenedExtra}
          onChange={(pollOptions) => {
            change({ pollOptions });
          }}
        />
      )}
      {publishAt !== null && (
        <Field
          label="Publish at"
          type="datetime-local"
          autoFocus={hasOpenedExtra}
          value={publishAt}
          onChange={({ target }) => {
            change({ publishAt: target.value });
          }}
        />
      )}
      {attachments.map((one, index) => (
        <button
          key={index}
          type="button"
          className="detach"
          onClick={() => {
            change({ attachments: attachments.toSpliced(index, 1) });
          }}
        >
          <X /> Remove {summaryOf({ text: one.alt, attachments: [one] })}
        </button>
      ))}
      <UploadList of={uploads} />
      <div className="row wrap composer-tools">
        <FileChooser multiple onChoose={uploads.add}>
          <ImagePlus /> Photo or file
        </FileChooser>
        {extras
          .filter(({ field }) => field === 'warning' || !isPublished)
          .filter(({ field }) => field !== 'pollOptions' || isOn('polls'))
          .map(({ field, name, Icon, empty }) => (
            <button
              key={field}
              type="button"
              className="icon"
              aria-label={name}
              title={name}
              aria-pressed={writing[field] !== null}
              onClick={() => {
                setHasOpenedExtra(true);
                change({ [field]: writing[field] === null ? empty : null });
              }}
            >
              <Icon />
            </button>
          ))}
        <AudienceFields writing={writing} change={change} />
      </div>
      {/* Enter in a field presses the first of these, so the main one comes first. */}
      <div className="row wrap composer-buttons">
        <button className="primary" aria-disabled={send.isPending}>
          {original ? 'Save' : publishAt === null ? 'Post' : 'Schedule'}
        </button>
        {!original && publishAt === null && (
          <button name="draft" className="quiet">
            Save draft
          </button>
        )}
        {onClose && (
          <button type="button" className="quiet" onClick={close}>
            Cancel
          </button>
        )}
      </div>
      <Failure error={send.error} />
    </form>
  );
}
