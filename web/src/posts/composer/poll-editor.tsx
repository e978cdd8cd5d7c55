import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { Field } from '../../ui/form';

interface Props {
  options: string[];
  /** Whether the user has just opened it, so that a new field is where they want to type. */
  takesFocus: boolean;
  onChange: (options: string[]) => void;
}

const mostOptions = 6;

export function PollEditor({ options, takesFocus, onChange }: Props): ReactNode {
  return (
    <div className="poll-editor" role="group" aria-label="Poll options">
      {options.map((option, index) => (
        <Field
          key={index}
          label={`Option ${index + 1}`}
          required={index < 2}
          autoFocus={takesFocus && index !== 1}
          value={option}
          onChange={({ target }) => {
            onChange(options.with(index, target.value));
          }}
        />
      ))}
      {options.length < mostOptions && (
        <button
          type="button"
          className="quiet"
          onClick={() => {
            onChange([...options, '']);
          }}
        >
          <Plus /> Add an option
        </button>
      )}
    </div>
  );
}
