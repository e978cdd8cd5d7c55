// What the client adds to a browser bundle.
import { bundleClient, sizeOfHooks } from '../test/support/client-bundle';

export async function measureClientSize() {
  const sizesOf = ({ bytes, gzipped }) => ({ bytes, gzipped });
  const [alone, whole] = [await bundleClient({ external: ['firebase'] }), await bundleClient()];
  return {
    ratios: {},
    figures: {
      client: sizesOf(alone),
      withFirebaseSdk: sizesOf(whole),
      hooks: sizesOf(await sizeOfHooks()),
    },
    targets: [],
  };
}
