import { profileDetails } from '../../functions/src/features/profiles/contract';
import { patchedFields } from '../../functions/src/platform/patched-fields';

const stored = { displayName: '\n', bio: 'Hi', metadata: { a: 1 }, private: false };
const patched = (patch) => patchedFields(profileDetails.shape, stored, patch);

test('a stored field that would be refused today does not stop a patch of others', () => {
  expect(patched({ private: true, bio: null, metadata: { b: 2 } })).toEqual({
    private: true,
    bio: null,
    metadata: { a: 1, b: 2 },
  });
  expect(() => patched({ displayName: stored.displayName })).toThrow('patch.displayName');
});
