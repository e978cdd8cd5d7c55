import { useHearthMutation } from 'hearth/react';
import { useState, type ComponentProps, type ReactNode } from 'react';
import { Failure } from '../ui/states';

interface Props<Input> extends ComponentProps<'button'> {
  isPressed: boolean;
  /** The operations that set and clear it, and the input of both. */
  set: (input: Input) => Promise<unknown>;
  clear: (input: Input) => Promise<unknown>;
  input: Input;
  /** The lists that it adds to. */
  refresh?: ((input: never) => Promise<unknown>)[];
}

/** A like, a repost or a bookmark. The hooks show it at once, so it never waits for its call. */
export function Toggle<Input>({
  isPressed,
  set,
  clear,
  input,
  refresh,
  ...button
}: Props<Input>): ReactNode {
  const [error, setError] = useState<Error | null>(null);
  const setting = useHearthMutation(set, { refresh, onError: setError });
  const clearing = useHearthMutation(clear, { refresh, onError: setError });
  return (
    <>
      <button
        type="button"
        className="quiet mark"
        aria-pressed={isPressed}
        onClick={() => {
          setError(null);
          (isPressed ? clearing : setting).mutate(input);
        }}
        {...button}
      />
      <Failure error={error} />
    </>
  );
}
