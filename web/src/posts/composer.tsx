import { useMutation } from '@tanstack/react-query';
import type { Visibility } from 'hearth/client';
import { ChartBar, ImagePlus } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { hearth, isOn } from '../backend';
import { FileChooser, UploadList } from '../media/upload-controls';
import { useUploads } from '../media/uploads';
import { Failure } from '../ui/states';
import { audiences } from './audiences';
import { Completions } from './completions';
import { PollEditor } from './poll-editor';

export function Composer({ onPosted }: { onPosted?: () => Promise<void> }): ReactNode {
  const input = useRef<HTMLTextAreaElement>(null);
  const [text, setText] = useState('');
  const [caret, setCaret] = useState(0);
  const [visibility, setVisibility] = useState<Visibility>('public');
  const [options, setOptions] = useState<string[] | null>(null);
  const uploads = useUploads();

  const publish = useMutation({
    mutationFn() {
      const poll = options && { options: options.filter((option) => option.trim() !== '') };
      return uploads.sendWith((attachments) =>
        hearth.posts.create({ text, visibility, poll, attachments }),
      );
    },
    async onSuccess() {
      setText('');
      setOptions(null);
      await onPosted?.();
    },
  });

  const typed = /(?<!\S)[@#][\p{L}\p{M}\p{N}_]+$/u.exec(text.slice(0, caret))?.[0] ?? '';
  function complete(word: string): void {
    const start = `${text.slice(0, caret - typed.length)}${word} `;
    flushSync(() => {
      setText(start + text.slice(caret));
      setCaret(start.length);
    });
    input.current?.focus();
    input.current?.setSelectionRange(start.length, start.length);
  }

  return (
    <form
      className="card stack composer"
      onSubmit={(event) => {
        event.preventDefault();
        if (!publish.isPending) publish.mutate();
      }}
    >
      <textarea
        ref={input}
        aria-label="New post"
        placeholder="What’s new? Try a #tag or an @mention."
        dir="auto"
        rows={2}
        required={options === null && uploads.items.length === 0}
        readOnly={publish.isPending}
        value={text}
        onChange={({ target }) => {
          setText(target.value);
          setCaret(target.selectionStart);
        }}
        onSelect={({ currentTarget }) => {
          setCaret(currentTarget.selectionStart);
        }}
      />
      {isOn('discovery') && <Completions typed={typed} onPick={complete} />}
      {options && <PollEditor options={options} onChange={setOptions} />}
      <UploadList of={uploads} />
      <div className="row wrap">
        <FileChooser multiple onChoose={uploads.add}>
          <ImagePlus /> Photo or file
        </FileChooser>
        {isOn('polls') && (
          <button
            type="button"
            aria-pressed={options !== null}
            onClick={() => {
              setOptions(options ? null : ['', '']);
            }}
          >
            <ChartBar /> Poll
          </button>
        )}
        <select
          aria-label="Who can see it"
          value={visibility}
          onChange={({ target }) => {
            setVisibility(target.value as Visibility);
          }}
        >
          {(['public', 'followers', 'private'] as const)
            .filter((value) => value !== 'followers' || isOn('graph'))
            .map((value) => (
              <option key={value} value={value}>
                {audiences[value]}
              </option>
            ))}
        </select>
        <button className="primary at-end" aria-disabled={publish.isPending}>
          Post
        </button>
      </div>
      <Failure error={publish.error} />
    </form>
  );
}
