import type { Report } from 'hearth/client';
import { useHearthPages } from 'hearth/react';
import { useState, type ReactNode } from 'react';
import { hearth, isUploaded } from '../backend';
import { DialogButton } from '../ui/dialog';
import { Paged } from '../ui/loaded';
import { Byline } from '../ui/person';
import { reasonNames } from './words';

/** What was reported, as it was then. Its links stay plain text, since they may be the harm. */
export function Evidence({ of: { text, media } }: { of: Report['evidence'] }): ReactNode {
  return (
    <blockquote className="stack evidence">
      <p className="user-text" dir="auto">
        {text}
      </p>
      {media.map((url, index) => (
        <ReportedFile key={index} url={url} name={`Reported file ${index + 1}`} />
      ))}
    </blockquote>
  );
}

function ReportedFile({ url, name }: { url: string; name: string }): ReactNode {
  // Evidence doesn't say what kind of file it is.
  const [isPicture, setPicture] = useState(true);
  if (!isUploaded(url))
    return (
      <p className="muted">
        {name}: {url}
      </p>
    );
  return (
    <a href={url} target="_blank" rel="noreferrer">
      {isPicture ? (
        <img
          src={url}
          alt={name}
          onError={() => {
            setPicture(false);
          }}
        />
      ) : (
        name
      )}
    </a>
  );
}

export function ReportsButton({ caseId, label }: { caseId: string; label: string }): ReactNode {
  return (
    <DialogButton className="quiet" label={label} title="Reports">
      {() => <Reports caseId={caseId} />}
    </DialogButton>
  );
}

function Reports({ caseId }: { caseId: string }): ReactNode {
  const reports = useHearthPages(hearth.moderation.reports, { caseId });
  return (
    <Paged from={reports} className="rows" empty="Nobody has reported this.">
      {({ reporter, reason, note, evidence, createdAt }) => (
        <div key={`${reporter?.id} ${createdAt}`} className="stack">
          {reporter && <Byline of={reporter} at={createdAt} note={reasonNames[reason]} />}
          {note && (
            <p className="user-text" dir="auto">
              {note}
            </p>
          )}
          <Evidence of={evidence} />
        </div>
      )}
    </Paged>
  );
}
