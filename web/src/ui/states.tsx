import type { ReactNode } from 'react';
import { explain } from './explain';

export function Loading(): ReactNode {
  return (
    <p className="loading" role="status">
      Loading…
    </p>
  );
}

export function Empty({ children }: { children: ReactNode }): ReactNode {
  return <p className="empty">{children}</p>;
}

/** Shows nothing while there is no error. */
export function Failure({
  error,
  onRetry,
}: {
  error: unknown;
  onRetry?: () => unknown;
}): ReactNode {
  if (!error) return null;
  return (
    <div className="failure" role="alert">
      <span>{explain(error)}</span>
      {onRetry && (
        <button type="button" onClick={() => onRetry()}>
          Try again
        </button>
      )}
    </div>
  );
}
