import { paginate } from '../../client';
import { eventually } from '../support/stack';
import { losesSightOf, sees } from './demo';

export function testDiscovery(demo) {
  test('search finds words and names, and Back returns to the search before', async () => {
    const nia = await demo.newPerson('Nia');
    await nia.tab('Search').click();
    await sees(nia.card('@').first());
    await nia.isAccessible();

    await nia.submit({ 'Names or words': 'bees' }, 'Search');
    await sees(nia.card('What flowers in late autumn'));
    await nia.submit({ 'Names or words': 'elif sam' }, 'Search');
    await sees(nia.link('Elif Sample', nia.section('People')));
    await nia.isAccessible();
    await nia.page.goBack();
    await sees(nia.card('What flowers in late autumn'));
    await eventually(async () =>
      expect(await nia.page.getByRole('searchbox').inputValue()).toBe('bees'),
    );
  });

  test('the deck deals everyone once, and a returned like is a match', async () => {
    const [ben, dev, eve] = await Promise.all([
      demo.newPerson('Ben'),
      demo.newClient('Dev'),
      demo.newClient('Eve'),
    ]);
    await dev.hearth.discovery.swipe({ userId: ben.id, like: true });
    await passOnAllBut(ben, [dev.id, eve.id]);
    await ben.tab('Deck').click();
    await sees(ben.text('No matches yet.'));
    await ben.isAccessible();

    const dealt = [];
    const [card, end] = [ben.card('@'), ben.text('You have seen everyone.')];
    for (await sees(card); await card.isVisible(); await sees(card.or(end))) {
      const handle = await ben.text(/^@\w+$/, card).textContent();
      dealt.push(handle);
      await ben.button(handle === `@${dev.handle}` ? 'Like' : 'Pass').click();
      await losesSightOf(ben.card(handle));
    }

    await sees(ben.page.locator('[role=status]:focus'));
    expect(dealt).toEqual(expect.arrayContaining([`@${dev.handle}`, `@${eve.handle}`]));
    expect(new Set(dealt).size).toBe(dealt.length);
    await sees(ben.link(dev.name, ben.section('Matches')));
    await ben.isAccessible();
  });
}

/** The deck holds the people of every other test too. */
async function passOnAllBut({ hearth }, keptIds) {
  for await (const { id } of paginate(hearth.discovery.deck, { limit: 100 })) {
    if (!keptIds.includes(id)) await hearth.discovery.swipe({ userId: id, like: false });
  }
}
