import { useMutation } from '@tanstack/react-query';
import { useHearthMutation } from 'hearth/react';
import { use, type ComponentProps, type ReactNode } from 'react';
import { CloseMenu } from './menu';
import { Failure } from './states';

interface ActionProps extends ComponentProps<'button'> {
  run: () => Promise<unknown>;
  /** A question that the user must say yes to first. */
  confirm?: string;
}

/** A button that is busy while `run` runs, and shows a failure beside itself. */
export function Action({ run, confirm: question, ...button }: ActionProps): ReactNode {
  const call = useMutation({ mutationFn: run, onSuccess: use(CloseMenu) });
  return (
    <>
      <button
        type="button"
        // Not `disabled`, which would take the keyboard's focus away.
        aria-disabled={call.isPending}
        onClick={(event) => {
          // A menu stays open until the outcome is known.
          event.stopPropagation();
          if (!call.isPending && (!question || confirm(question))) call.mutate();
        }}
        {...button}
      />
      <Failure error={call.error} />
    </>
  );
}

interface CallProps<Input, Output> extends Omit<ActionProps, 'run'> {
  operation: (input: Input) => Promise<Output>;
  input: NoInfer<Input>;
  /** Queries of other features that the call changes. */
  refresh?: ((input: never) => Promise<unknown>)[];
  onDone?: (result: Output) => unknown;
}

/** An `Action` that calls one operation. */
export function Call<Input, Output>({
  operation,
  input,
  refresh,
  onDone,
  ...button
}: CallProps<Input, Output>): ReactNode {
  const { mutateAsync } = useHearthMutation(operation, { refresh });
  return <Action run={() => mutateAsync(input).then(onDone)} {...button} />;
}
