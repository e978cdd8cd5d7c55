import { defineFeature } from '../feature';
import { accept, decline, remove, request, withdraw } from './befriend';
import { friendsContract } from './contract';
import { listFriendRequests, listFriends, listMutualFriends } from './list-friends';
import { getFriendship, patchFriendship } from './shared-data';

/** A friendship is part of a relation, whose lists and counts the graph feature declares. */
export const friendsFeature = defineFeature(friendsContract, {
  handlers: {
    request,
    accept,
    decline,
    withdraw,
    remove,
    list: listFriends,
    mutual: listMutualFriends,
    requests: listFriendRequests,
    get: getFriendship,
    patch: patchFriendship,
  },
  collections: [],
  derivations: [],
  personalData: [],
});
