import type { ModerationCase } from 'hearth/client';
import { useHearthPages } from 'hearth/react';
import type { ReactNode } from 'react';
import { hearth } from '../backend';
import { counted } from '../ui/counted';
import { Paged } from '../ui/loaded';
import { Byline } from '../ui/person';
import { Time } from '../ui/time';
import { Dismiss, Hide, Suspend, Unhide } from './decisions';
import { Evidence, ReportsButton } from './evidence';
import { nounFor, reasonNames } from './words';

export function Queue(): ReactNode {
  const cases = useHearthPages(hearth.moderation.queue, {});
  return (
    <Paged from={cases} empty="No case is open.">
      {(one) => <CaseCard key={one.id} of={one} />}
    </Paged>
  );
}

function CaseCard({ of }: { of: ModerationCase }): ReactNode {
  const { id, target, owner, reason, heldFor, evidence, counts, createdAt } = of;
  const isHeld = heldFor !== null;
  return (
    <article className="card stack">
      <div className="row wrap">
        <h2>{`${isHeld ? 'Held' : 'Reported'} ${nounFor(target)}`}</h2>
        <span className="chip">{heldFor ?? reasonNames[reason]}</span>
        <span className="muted at-end">
          <Time at={createdAt} />
        </span>
      </div>
      {owner && <Byline of={owner} />}
      <Evidence of={evidence} />
      <div className="row wrap">
        {target.type !== 'user' && isHeld && <Unhide target={target} isHeld />}
        {target.type !== 'user' && <Hide target={target} isHeld={isHeld} />}
        {owner && <Suspend person={owner} />}
        {!isHeld && <Dismiss of={of} />}
        {/* The count follows shortly after a report. */}
        {(!isHeld || counts.reports > 0) && (
          <ReportsButton caseId={id} label={counted(Math.max(counts.reports, 1), 'report')} />
        )}
      </div>
    </article>
  );
}
