import { listLimits } from '../../patching/limits';
import { defineFeature } from '../feature';
import {
  checkpoints,
  listIndexes,
  lists,
  members,
  patches,
  presence,
  snapshots,
} from './collections';
import { compaction } from './compaction';
import { listsContract } from './contract';
import { createList } from './create-list';
import { diffVersions } from './diff-versions';
import { listEffects } from './effects';
import { getList } from './get-list';
import { restoreList, undoChange } from './go-back';
import { inspectSnapshots } from './inspect-snapshots';
import { withJsonText } from './json-text';
import { listLog, listRateLimits } from './limits';
import { listHistory } from './list-history';
import { listMembers, listMyLists } from './list-memberships';
import { deleteList, renameList } from './manage-list';
import { inspectMemberPaths } from './member-paths';
import { listNotices } from './notices';
import { mergeList, patchList } from './patch-list';
import { listPersonalData } from './personal-data';
import { protectList } from './protect-list';
import { listRules } from './rules';
import { leaveList, shareList, transferList } from './share-list';

export default defineFeature(listsContract, {
  name: 'lists',
  summary: 'JSON documents that many people edit at once, with history and undo.',
  handlers: withJsonText({
    create: createList,
    get: getList,
    mine: listMyLists,
    patch: patchList,
    merge: mergeList,
    history: listHistory,
    diff: diffVersions,
    restore: restoreList,
    undo: undoChange,
    share: shareList,
    members: listMembers,
    leave: leaveList,
    transfer: transferList,
    protect: protectList,
    rename: renameList,
    delete: deleteList,
  }),
  collections: [lists, members, patches, checkpoints, snapshots, presence],
  derivations: listEffects,
  personalData: listPersonalData,
  jobs: [compaction],
  inspections: [inspectSnapshots, inspectMemberPaths],
  indexes: listIndexes,
  limits: { listLimits, listLog },
  rateLimits: listRateLimits,
  rules: listRules,
  offers: listNotices,
});
