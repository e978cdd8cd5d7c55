import { cascade, deleteWith, derive } from '../../derive';
import { checkpoints, lists, members, patches, presence, snapshots } from './collections';
import { compaction } from './compaction';

export const listEffects = [
  derive(checkpoints, ({ version }, { listId }) => [compaction.effect({ listId, version })]),
  ...cascade(lists, checkpoints),
  deleteWith(lists, members),
  deleteWith(lists, patches),
  deleteWith(lists, snapshots),
  deleteWith(lists, presence),
];
