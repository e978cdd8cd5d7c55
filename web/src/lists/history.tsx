import { keepPreviousData } from '@tanstack/react-query';
import { useHearthQuery, type OpenList } from 'hearth/react';
import type { ReactNode } from 'react';
import { hearth } from '../backend';
import { useSettled } from '../data/settled';
import { Call } from '../ui/action';
import { Loaded } from '../ui/loaded';
import { Failure } from '../ui/states';
import { Time } from '../ui/time';
import { ItemTable } from './item-table';

interface Props {
  list: OpenList;
  /** Gets an earlier version, or `null` for the newest. */
  onChange: (version: number | null) => void;
}

export function HistorySlider({
  list,
  past,
  onChange,
}: Props & { past: number | null }): ReactNode {
  const now = list.state.pending > 0 ? 'Saving…' : `Version ${list.state.version}, live`;
  const position = past === null ? now : `Version ${past} of ${list.state.version}`;
  return (
    <div className="history">
      <label htmlFor="history">History</label>
      <span className="muted">{position}</span>
      <input
        id="history"
        type="range"
        max={list.state.version}
        value={past ?? list.state.version}
        aria-valuetext={position}
        disabled={list.state.version === 0}
        onChange={({ target: { valueAsNumber } }) => {
          onChange(valueAsNumber === list.state.version ? null : valueAsNumber);
        }}
      />
    </div>
  );
}

export function PastVersion({ list, version, onChange }: Props & { version: number }): ReactNode {
  const listId = list.replica.id;
  const wanted = useSettled(version);
  const snapshot = useHearthQuery(
    hearth.lists.get,
    { listId, version: wanted },
    // A version never changes.
    { staleTime: Infinity, placeholderData: keepPreviousData },
  );
  const changes = useHearthQuery(hearth.lists.history, { listId, limit: 100 });

  return (
    <Loaded from={snapshot}>
      {({ data, version: shown, updatedAt }) => {
        const author = changes.data?.items.find((change) => change.version === shown)?.author;
        return (
          <div className="stack past" aria-busy={shown !== version}>
            <ItemTable data={data} />
            <div className="row wrap">
              <p className="muted dotted grow">
                <span>{shown === 0 ? 'As it was created' : `After change ${shown}`}</span>
                {author && <bdi>by {author.displayName}</bdi>}
                <Time at={updatedAt} />
              </p>
              {list.state.role !== 'viewer' && (
                <Call
                  operation={hearth.lists.restore}
                  input={{ listId, version: shown }}
                  onDone={() => {
                    onChange(null);
                  }}
                >
                  Restore
                </Call>
              )}
            </div>
            <Failure error={changes.error} onRetry={changes.refetch} />
          </div>
        );
      }}
    </Loaded>
  );
}
