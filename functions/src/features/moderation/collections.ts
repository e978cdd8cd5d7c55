import type { Timestamp } from 'firebase-admin/firestore';
import type { Target } from '../../offers/targets';
import { collection } from '../../platform/collection';
import { digest } from '../../platform/digest';
import { index, indexAcross } from '../../platform/indexes';
import type { SuspensionTerms } from '../profiles/shared';
import type { Evidence, ModerationCase, ModerationLogEntry, Report } from './contract';

/** What a reporter saw. The first release stored none of the fields that are optional in this file. */
export interface Testimony {
  evidence: Evidence;
  quoted?: (Evidence & { ownerId: string }) | null;
}

/** Only a report that opens it or names someone new writes it, so a flood makes no hot document. */
export interface CaseDoc extends Pick<ModerationCase, 'reason'>, Testimony {
  target: Target;
  ownerId: string | null;
  /** Who else wrote the target, or answered for it, at any of its reports. */
  concernedIds?: string[];
  isOpen: boolean;
  /** While its target waits for review. `isReported` if a report had opened the case before. */
  hold?: { reason: string; isReported: boolean } | null;
  /** Derived. */
  counts: { reports: number };
  /** When it was last opened. */
  createdAt: Timestamp;
}

export interface ReportDoc extends Pick<Report, 'reason' | 'note'>, Testimony {
  /** Not always the case's: an event's text can have another writer by now. */
  ownerId?: string | null;
  reporterId: string;
  bytes: number;
  createdAt: Timestamp;
}

export interface LogDoc extends Pick<ModerationLogEntry, 'action' | 'note'> {
  target: Target | null;
  ownerId: string | null;
  moderatorId: string | null;
  /** Of the hold that this decided. */
  heldFor?: string | null;
  /** Of a suspension that has a reason or an end. */
  terms?: SuspensionTerms | null;
  createdAt: Timestamp;
}

export const cases = collection('cases/{caseId}').of<CaseDoc>({
  seldomWritten: true,
  counters: ['counts'],
  startAtZero: ['counts.reports'],
});
export const reports = collection('cases/{caseId}/reports/{reporterId}').of<ReportDoc>({
  seldomWritten: true,
});
export const moderationLog = collection('moderationLog/{entryId}').of<LogDoc>();

export function caseIdOf(target: Target): string {
  return digest(target);
}

export const moderationIndexes = [
  index(cases, 'ownerId'),
  index(cases, 'concernedIds contains'),
  index(cases, 'quoted.ownerId'),
  index(cases, 'isOpen', 'createdAt'),
  index(moderationLog, 'createdAt desc'),
  index(moderationLog, 'moderatorId'),
  index(moderationLog, 'ownerId'),
  index(reports, 'createdAt desc'),
  indexAcross(reports, 'reporterId'),
  indexAcross(reports, 'ownerId'),
  indexAcross(reports, 'quoted.ownerId'),
];
