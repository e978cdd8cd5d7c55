import { writeHandler } from '../../platform/handler';
import { profilesContract } from './contract';
import { claimHandle, claimOf, giveUpHandle } from './handles';
import { requireOwnProfile } from './load';
import { saveProfile } from './save-profile';

export const renameProfile = writeHandler(profilesContract.rename, async (context, { handle }) => {
  const user = await requireOwnProfile(context.tx, context.userId);
  // A change of letter case keeps its claim.
  if (claimOf(user.handle).path !== claimOf(handle).path) {
    await claimHandle(context, handle);
    giveUpHandle(context.tx, user.handle, context);
  }
  return saveProfile(context, user, { handle });
});
