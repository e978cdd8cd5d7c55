import { writeHandler } from '../../platform/handler';
import { patchedFields } from '../../platform/patched-fields';
import { profileDetails, profilesContract } from './contract';
import { requireOwnProfile } from './load';
import { saveProfile } from './save-profile';

export const updateProfile = writeHandler(profilesContract.update, async (context, { patch }) => {
  const user = await requireOwnProfile(context.tx, context.userId);
  // Parsed again, because small patches can add up to metadata past its limit.
  return saveProfile(context, user, patchedFields(profileDetails.shape, user, patch));
});
