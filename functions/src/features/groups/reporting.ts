// Reports of a group, and hiding it.
import { reportable } from '../../offers/reportable';
import type { Reader } from '../../platform/reader';
import { hasAccepted } from '../responsibility/shared';
import { groupAccess, groups, groupTexts, type GroupDoc } from './collections';
import { groupNotFound } from './contract';
import { requireOfferedGroup } from './invitations';
import { groupSettings } from './limits';
import { accessFields } from './openness';
import { findManagers } from './owners';

/** The first release recorded no writers. Then it is the earliest owner who has taken up the role. */
async function findWriter(docs: Reader, groupId: string, group: GroupDoc): Promise<string | null> {
  const writer = groupTexts.lastWriterOf(group);
  if (writer?.at) return writer.userId;
  const managers = await findManagers(docs, groupId, groupSettings.managersChecked);
  return managers.find(({ data }) => data.role === 'owner' && hasAccepted(data, group))?.id ?? null;
}

export const reportableGroups = reportable('group', groups, {
  errors: [groupNotFound],
  async witness(docs, viewerId, { groupId }) {
    const { group } = await requireOfferedGroup(docs, viewerId, groupId);
    return {
      ownerId: await findWriter(docs, groupId, group),
      text: [group.name, group.description].filter(Boolean).join('\n'),
      details: {
        ...groupTexts.disclaimerOf(group),
        'Alt text': group.cover?.url && group.cover.alt,
        Facets: group.facets,
      },
      media: group.cover?.url ? [group.cover] : [],
    };
  },
  async responsibleIds(docs, ids) {
    const group = await docs.get(groups.doc(ids));
    if (!group) return [];
    const managers = await findManagers(docs, ids.groupId, groupSettings.managersConcerned);
    return [...new Set([...(group.writerIds ?? []), ...managers.map(({ id }) => id)])];
  },
  async setHidden(tx, { groupId }, hidden) {
    const doc = groups.doc({ groupId });
    const before = await tx.peek(doc);
    if (!before) throw groupNotFound();
    const isChanged = Boolean(before.hiddenFrom) !== hidden;
    if (isChanged) {
      const changes = accessFields(before, { hidden });
      tx.update(doc, changes);
      await groupAccess.follow(tx, doc, { before, after: { ...before, ...changes } });
    }
    return { ownerId: await findWriter(tx.unlocked, groupId, before), isChanged };
  },
});
