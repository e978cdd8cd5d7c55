import { useMutation } from '@tanstack/react-query';
import {
  createContext,
  use,
  useId,
  type ChangeEvent,
  type ComponentProps,
  type ReactNode,
} from 'react';
import { useDraft } from '../data/draft';
import { Failure } from './states';

type Texts = Record<string, string>;

const FormState = createContext<{
  isSending: boolean;
  draft?: { texts: Texts; setTexts: (texts: Texts) => void };
}>({ isSending: false });

interface FormProps {
  /** The button's text. */
  action: string;
  /** Gets functions that read a field by its name: its one value, or all of them. */
  onSubmit: (field: (name: string) => string, all: (name: string) => string[]) => unknown;
  /** A key under which its texts survive a change of screen. */
  draft?: string;
  /** Leaves the fields as they are after a success. */
  keep?: boolean;
  className?: string;
  children?: ReactNode;
}

/** Empties itself once `onSubmit` has succeeded. After a failure, what was typed stays. */
export function Form({
  action,
  onSubmit,
  draft,
  keep,
  className = 'stack',
  children,
}: FormProps): ReactNode {
  const [texts, setTexts] = useDraft<Texts>(`form:${draft}`, {});
  const send = useMutation({
    async mutationFn(form: HTMLFormElement) {
      const fields = new FormData(form);
      const all = (name: string): string[] => fields.getAll(name) as string[];
      await onSubmit((name) => all(name)[0] ?? '', all);
      setTexts(undefined);
      if (!keep) form.reset();
    },
  });

  return (
    <form
      className={className}
      onSubmit={(event) => {
        event.preventDefault();
        if (!send.isPending) send.mutate(event.currentTarget);
      }}
    >
      <FormState
        value={{ isSending: send.isPending, draft: draft ? { texts, setTexts } : undefined }}
      >
        {children}
      </FormState>
      <button className="primary" aria-disabled={send.isPending}>
        {action}
      </button>
      <Failure error={send.error} />
    </form>
  );
}

type Props<Tag extends 'input' | 'textarea' | 'select'> = ComponentProps<Tag> & {
  label: string;
  hint?: ReactNode;
};

/** What ties a text field to its form: it is locked while that is sent, and kept in its draft. */
function useText({ name, value, defaultValue }: Props<'input'> | Props<'textarea'>): object {
  const { isSending, draft } = use(FormState);
  if (!draft || name === undefined || value !== undefined) return { readOnly: isSending };
  return {
    readOnly: isSending,
    defaultValue: undefined,
    value: draft.texts[name] ?? defaultValue ?? '',
    onChange({ target }: ChangeEvent<HTMLInputElement>) {
      draft.setTexts({ ...draft.texts, [name]: target.value });
    },
  };
}

interface LabelledProps {
  label: string;
  hint: ReactNode;
  isCheck?: boolean;
  children: (ids: { id: string; 'aria-describedby'?: string }) => ReactNode;
}

function Labelled({ label, hint, isCheck, children }: LabelledProps): ReactNode {
  const id = useId();
  const control = children({ id, 'aria-describedby': hint ? `${id}-hint` : undefined });
  return (
    <div className={isCheck ? 'check' : 'field'}>
      {isCheck && control}
      <label htmlFor={id}>{label}</label>
      {!isCheck && control}
      {hint && (
        <p id={`${id}-hint`} className="muted">
          {hint}
        </p>
      )}
    </div>
  );
}

export function Field(props: Props<'input'>): ReactNode {
  const { label, hint, ...input } = { ...props, ...useText(props) };
  return (
    <Labelled label={label} hint={hint}>
      {(ids) => <input required dir="auto" autoComplete="off" {...ids} {...input} />}
    </Labelled>
  );
}

export function TextArea(props: Props<'textarea'>): ReactNode {
  const { label, hint, ...input } = { ...props, ...useText(props) };
  return (
    <Labelled label={label} hint={hint}>
      {(ids) => <textarea required dir="auto" rows={3} {...ids} {...input} />}
    </Labelled>
  );
}

/** `options` has each value's text. */
export function Select({
  label,
  hint,
  options,
  ...select
}: Props<'select'> & { options: Texts }): ReactNode {
  return (
    <Labelled label={label} hint={hint}>
      {(ids) => (
        <select {...ids} {...select}>
          {Object.entries(options).map(([value, text]) => (
            <option key={value} value={value}>
              {text}
            </option>
          ))}
        </select>
      )}
    </Labelled>
  );
}

export function Check({ label, hint, ...input }: Props<'input'>): ReactNode {
  return (
    <Labelled label={label} hint={hint} isCheck>
      {(ids) => <input type="checkbox" {...ids} {...input} />}
    </Labelled>
  );
}
