import { patchedContent, profileTypes } from '../../offers/content-types';
import { writeHandler } from '../../platform/handler';
import { patchedFields } from '../../platform/patched-fields';
import { profileDetails, profilesContract } from './contract';
import { requireOwnProfile } from './load';
import { patchedPhoto } from './photo';
import { saveProfile } from './save-profile';

export const updateProfile = writeHandler(profilesContract.update, async (context, { patch }) => {
  const user = await requireOwnProfile(context.tx, context.userId);
  // Parsed again, because small patches can add up to metadata past its limit.
  const details = patchedFields(profileDetails.shape, user, patch);
  const content = patchedContent(profileTypes.in(context.features), user, patch);
  return saveProfile(context, user, {
    ...details,
    ...(await patchedPhoto(context, user, patch)),
    ...(content && { type: content.type, data: content.data }),
  });
});
