import { useEffect, useId, type ReactNode } from 'react';
import { Empty } from './states';

interface Props {
  title: string;
  children: ReactNode;
}

interface ScreenProps extends Props {
  lead?: ReactNode;
  /** Stand beside the title. */
  actions?: ReactNode;
}

export function Screen({ title, lead, actions, children }: ScreenProps): ReactNode {
  useEffect(() => {
    document.title = `${title} · Hearth`;
    return () => {
      document.title = 'Hearth';
    };
  }, [title]);

  return (
    <div className="screen">
      <header className="row">
        <h1 className="grow">
          <bdi>{title}</bdi>
        </h1>
        {actions}
        {lead && <p className="muted">{lead}</p>}
      </header>
      {children}
    </div>
  );
}

export function Section({ title, children }: Props): ReactNode {
  const id = useId();
  return (
    <section className="stack" aria-labelledby={id}>
      <h2 id={id}>{title}</h2>
      {children}
    </section>
  );
}

export function NotFound(): ReactNode {
  return (
    <Screen title="Not found">
      <Empty>There is nothing at this address.</Empty>
    </Screen>
  );
}
