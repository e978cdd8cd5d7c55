// Whom a case is about. They may neither see it nor decide it.
import { invariant } from '../../derive';
import { reportableOf } from '../../offers/reportable';
import type { Target } from '../../offers/targets';
import type { FeatureSet } from '../../platform/feature-set';
import type { Reader } from '../../platform/reader';
import { cases, type CaseDoc } from './collections';
import { caseNotFound, ownCase } from './contract';
import { moderationLimits } from './limits';

type Matter = Pick<CaseDoc, 'target' | 'ownerId' | 'concernedIds'>;

interface Moderator {
  userId: string;
  features: FeatureSet;
}

/** Those whom its reports have named, and those who answer for its target now. */
export async function findConcerned(
  docs: Reader,
  features: FeatureSet,
  { target, ownerId, concernedIds = [] }: Matter,
): Promise<string[]> {
  const ids = [ownerId, ...concernedIds, ...(await findResponsible(docs, features, target))];
  return [...new Set(ids.filter((id) => id !== null))];
}

async function findResponsible(
  docs: Reader,
  features: FeatureSet,
  target: Target,
): Promise<string[]> {
  return (await reportableOf(features, target)?.responsibleIds?.(docs, target)) ?? [];
}

export async function concerns(
  docs: Reader,
  { userId, features }: Moderator,
  matter: Matter,
): Promise<boolean> {
  return (await findConcerned(docs, features, matter)).includes(userId);
}

export async function requireOthersCase(
  docs: Reader,
  moderator: Moderator,
  caseId: string,
): Promise<CaseDoc> {
  const found = await docs.get(cases.doc({ caseId }));
  if (!found) throw caseNotFound();
  if (await concerns(docs, moderator, found)) throw ownCase();
  return found;
}

/** What a case with this owner stores of them. */
export function besides(ownerId: string | null, ids: string[]): string[] {
  return [...new Set(ids)].filter((id) => id !== ownerId).slice(0, moderationLimits.concerned);
}

/** The first release stored only the owner, so a co-host could step down and then judge. */
export function concernedInOldCases(features: FeatureSet): ReturnType<typeof invariant> {
  return invariant('people concerned', cases, async (docs, { data }) => {
    if (data.concernedIds) return {};
    const concernedIds = besides(data.ownerId, await findConcerned(docs, features, data));
    return concernedIds.length > 0 ? { concernedIds } : {};
  });
}
