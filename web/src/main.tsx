import { lazy, Suspense, type ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import { ErrorBoundary, type FallbackProps } from 'react-error-boundary';
import { Failure, Loading } from './ui/states';
import './styles/index.css';
import './session/session.css';

// The app connects as it loads, so a failure to connect reaches the boundary.
const App = lazy(async () => ({ default: (await import('./app')).App }));

function Crash({ error }: FallbackProps): ReactNode {
  return (
    <main className="welcome">
      <Failure
        error={error}
        onRetry={() => {
          location.reload();
        }}
      />
    </main>
  );
}

const root = document.getElementById('root');
if (!root) throw new Error('index.html has no #root.');

createRoot(root).render(
  <ErrorBoundary FallbackComponent={Crash}>
    <Suspense fallback={<Loading />}>
      <App />
    </Suspense>
  </ErrorBoundary>,
);
