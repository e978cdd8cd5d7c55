import { LogOut } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import { ErrorBoundary, type FallbackProps } from 'react-error-boundary';
import { Link, Outlet, ScrollRestoration, useLocation, useMatches } from 'react-router';
import { pathTo } from '../paths';
import { useSession } from '../session/session';
import { Avatar } from '../ui/person';
import { Failure } from '../ui/states';
import { Navigation } from './navigation';

export function Shell(): ReactNode {
  const { me, signOut } = useSession();
  const { pathname } = useLocation();
  // The first match is the shell's own. A screen's tabs are routes below the second.
  const screen = useMatches()[1]?.pathname;
  const main = useRef<HTMLElement>(null);

  // No page loads, so the browser won't move the keyboard and screen readers to the new screen.
  useEffect(() => {
    if (document.activeElement?.closest('.tabs')) return;
    main.current?.focus({ preventScroll: true });
  }, [pathname]);

  return (
    <div className="shell">
      <a
        className="skip-link"
        href="#main"
        onClick={(event) => {
          // The address's fragment belongs to the router.
          event.preventDefault();
          main.current?.focus();
        }}
      >
        Skip to content
      </a>
      <header className="sidebar">
        <Link className="brand" to="/">
          <img src="/icon.svg" alt="" width={30} height={30} />
          Hearth
        </Link>
        <Navigation />
        <div className="me">
          <Link className="row grow" to={pathTo.person(me.handle)}>
            <span className="visually-hidden">My profile</span>
            <Avatar of={me} />
            <bdi className="name">{me.displayName}</bdi>
          </Link>
          <button
            type="button"
            className="quiet icon"
            aria-label="Sign out"
            title="Sign out"
            onClick={() => {
              signOut();
            }}
          >
            <LogOut />
          </button>
        </div>
      </header>
      <main id="main" ref={main} tabIndex={-1}>
        {/* The key makes each screen start afresh, without the last one's state. */}
        <ErrorBoundary key={screen} resetKeys={[pathname]} FallbackComponent={BrokenScreen}>
          <Outlet />
        </ErrorBoundary>
      </main>
      {/* Addresses that were typed in all have the same key. */}
      <ScrollRestoration getKey={({ key, pathname }) => (key === 'default' ? pathname : key)} />
    </div>
  );
}

function BrokenScreen({ error, resetErrorBoundary }: FallbackProps): ReactNode {
  return <Failure error={error} onRetry={resetErrorBoundary} />;
}
