import type { GroupDoc } from './collections';

type Stored = Pick<GroupDoc, 'access' | 'hiddenFrom' | 'opennessRevision'>;

/** A hidden group is stored as private, so all that lists public things drops it unasked. */
export function accessFields(
  before: GroupDoc,
  { access = before.hiddenFrom ?? before.access, hidden = Boolean(before.hiddenFrom) },
): Stored {
  const stored = hidden ? 'private' : access;
  const isToggled = (stored === 'open') !== (before.access === 'open');
  return {
    access: stored,
    ...((hidden || before.hiddenFrom) && { hiddenFrom: hidden ? access : null }),
    opennessRevision: before.opennessRevision + Number(isToggled),
  };
}
