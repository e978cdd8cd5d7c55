import { useMutation } from '@tanstack/react-query';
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
