import { FileIcon, X } from 'lucide-react';
import { useRef, type ComponentProps, type ReactNode } from 'react';
import { isOn } from '../backend';
import { Field } from '../ui/form';
import { Failure } from '../ui/states';
import { Picture } from './picture';
import type { Upload } from './upload-store';
import type { Uploads } from './uploads';

interface ChooserProps extends Pick<ComponentProps<'input'>, 'accept' | 'multiple' | 'children'> {
  onChoose: (file: File) => void;
}

/** A button that opens the device's files. There is none if the backend takes no uploads. */
export function FileChooser({ onChoose, children, ...input }: ChooserProps): ReactNode {
  const chooser = useRef<HTMLInputElement>(null);
  if (!isOn('media')) return null;
  return (
    <>
      <button type="button" onClick={() => chooser.current?.click()}>
        {children}
      </button>
      <input
        ref={chooser}
        type="file"
        hidden
        onChange={({ target }) => {
          for (const file of target.files ?? []) onChoose(file);
          // Otherwise the same file could not be chosen again.
          target.value = '';
        }}
        {...input}
      />
    </>
  );
}

export function UploadList({ of }: { of: Uploads }): ReactNode {
  if (of.items.length === 0) return null;
  return (
    <ul className="stack uploads">
      {of.items.map((upload) => (
        <UploadRow key={upload.key} upload={upload} of={of} />
      ))}
    </ul>
  );
}

function UploadRow({ upload, of }: { upload: Upload; of: Uploads }): ReactNode {
  const { key, fileName, alt, progress, media, error } = upload;
  const isRunning = !media && !error;
  return (
    <li className="row wrap">
      {media?.type === 'image' ? (
        <Picture {...media} alt="" frame="small" />
      ) : (
        <span className="picture" data-frame="small">
          <FileIcon />
        </span>
      )}
      <div className="grow">
        {media ? (
          <Field
            label={`Describe ${fileName}`}
            placeholder="For people who can’t see it"
            required={false}
            value={alt}
            onChange={({ target }) => {
              of.describe(key, target.value);
            }}
          />
        ) : (
          <bdi className="name one-line">{fileName}</bdi>
        )}
        {isRunning && (
          <label className="muted">
            {progress?.step === 'processing' ? 'Processing…' : 'Uploading…'}
            <progress value={progress?.sent ?? 0} max={progress?.total ?? 1} />
          </label>
        )}
      </div>
      <button
        type="button"
        className="quiet icon"
        aria-label={`${isRunning ? 'Cancel' : 'Remove'} ${fileName}`}
        onClick={() => {
          of.remove(key);
        }}
      >
        <X />
      </button>
      <Failure error={error} />
    </li>
  );
}
