import { getAuth } from 'firebase/auth';
import { eventually } from '../support/stack';

export function testDiscovery(getStack) {
  test('an admin from the CLI keeps the vocabulary, and people find each other', async () => {
    const [curator, seeker] = await Promise.all(['curator', 'seeker'].map(getStack().signUp));
    expect((await getStack().hearth('admin', 'grant', curator.id)).stdout).toContain('is an admin');
    await getAuth(curator.app).currentUser.getIdToken(true);
    await curator.vocabulary.setValues({
      values: [{ facet: 'city', value: 'suva', aliases: ['fiji capital'] }],
    });
    await curator.vocabulary.setSynonyms({ phrases: ['kava', 'yaqona'] });

    const { facets } = await seeker.discovery.resolve({ slug: 'fiji-capital' });
    await curator.groups.create({ name: 'Islanders', facets });
    const location = { latitude: -17, longitude: 179.99 };
    for (const one of [curator, seeker]) await one.posts.create({ text: '#kava time', location });
    await curator.discovery.swipe({ userId: seeker.id, like: true });

    const { discovery } = seeker;
    await eventually(async () => {
      expect((await discovery.people({ prefix: 'CURA' })).items).toMatchObject([
        { id: curator.id },
      ]);
      expect((await discovery.search({ query: 'yaqona time' })).items).toHaveLength(2);
      expect((await discovery.groups({ facets })).items).toMatchObject([{ name: 'Islanders' }]);
      expect((await discovery.trendingTags()).items).toContainEqual({
        tag: 'kava',
        counts: { people: 2 },
      });
      expect(
        (
          await discovery.nearbyPosts({
            location: { ...location, longitude: -179.99 },
            radiusKm: 5,
          })
        ).items,
      ).toHaveLength(2);
      expect((await discovery.deck({ limit: 100 })).items.map(({ id }) => id)).toContain(
        curator.id,
      );
    });
    expect(await discovery.swipe({ userId: curator.id, like: true })).toEqual({ match: true });
  });
}
