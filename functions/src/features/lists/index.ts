import { defineFeature } from '../feature';
import { lists, members, patches, snapshots } from './collections';
import { listsContract } from './contract';
import { createList } from './create-list';
import { getList } from './get-list';
import { patchList } from './patch-list';
import { shareList } from './share-list';

export const listsFeature = defineFeature(listsContract, {
  handlers: { create: createList, get: getList, patch: patchList, share: shareList },
  collections: [lists, members, patches, snapshots],
  derivations: [],
});
