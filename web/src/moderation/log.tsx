import type { ModerationLogEntry } from 'hearth/client';
import { useHearthPages } from 'hearth/react';
import type { ReactNode } from 'react';
import { hearth } from '../backend';
import { dayAndTime } from '../ui/day-and-time';
import { Paged } from '../ui/loaded';
import { Name } from '../ui/person';
import { Time } from '../ui/time';
import { Hide, Suspend, Unhide, Unsuspend } from './decisions';
import { ReportsButton } from './evidence';
import { nounFor } from './words';

export function Log(): ReactNode {
  const log = useHearthPages(hearth.moderation.log, {});
  const isInForce = (entry: ModerationLogEntry): boolean =>
    log.data?.find((other) => isReversible(other) && haveOneTarget(other, entry)) === entry;
  return (
    <Paged from={log} className="card rows" empty="No moderator has done anything yet.">
      {(entry) => (
        <Entry key={entry.id} of={entry}>
          {isInForce(entry) && <Reversal of={entry} />}
        </Entry>
      )}
    </Paged>
  );
}

const isReversible = ({ action }: ModerationLogEntry): boolean =>
  action !== 'dismiss' && action !== 'grant';

const haveOneTarget = (...entries: [ModerationLogEntry, ModerationLogEntry]): boolean =>
  new Set(entries.map(({ target }) => String(Object.entries(target ?? {}).sort()))).size === 1;

function Entry({ of, children }: { of: ModerationLogEntry; children: ReactNode }): ReactNode {
  const { moderator, owner, note, heldFor, suspension, caseId, createdAt } = of;
  return (
    <article className="stack log-entry">
      <p>
        {moderator ? <Name of={moderator} /> : 'Someone'} {deedOf(of)}{' '}
        {owner ? <Name of={owner} /> : 'a deleted account'}
      </p>
      <p className="muted dotted">
        <Time at={createdAt} />
        {heldFor && <bdi>Held for: {heldFor}</bdi>}
        {suspension?.reason && <bdi>Reason: {suspension.reason}</bdi>}
        {suspension?.until && <span>Until {dayAndTime(suspension.until)}</span>}
        {note && <bdi>Note: {note}</bdi>}
      </p>
      <div className="row wrap">
        {children}
        {caseId && <ReportsButton caseId={caseId} label="Reports" />}
      </div>
    </article>
  );
}

/** Goes between the names of the moderator and of whom it concerned. */
function deedOf({ action, target, heldFor }: ModerationLogEntry): string {
  const thing = `the ${target ? nounFor(target) : 'content'} of`;
  return {
    hide: `${heldFor === null ? 'hid' : 'rejected'} ${thing}`,
    unhide: `${heldFor === null ? 'unhid' : 'approved'} ${thing}`,
    dismiss: `dismissed a case about ${thing}`,
    suspend: 'suspended',
    unsuspend: 'unsuspended',
    grant: 'granted points to',
  }[action];
}

function Reversal({ of: { action, target, owner } }: { of: ModerationLogEntry }): ReactNode {
  if (!target) return null;
  if (target.type !== 'user') {
    return action === 'hide' ? <Unhide target={target} /> : <Hide target={target} />;
  }
  return (
    owner && (action === 'suspend' ? <Unsuspend person={owner} /> : <Suspend person={owner} />)
  );
}
