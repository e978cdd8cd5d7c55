import { readHandler } from '../../platform/handler';
import type { Profile } from '../profiles/contract';
import { newestCohort, presentProfile, users, type VisibleUser } from '../profiles/shared';
import { loadUnmuted } from './access';
import { discoveryContract } from './contract';
import { deal, encodePosition, positionAt } from './deck-order';
import { deckLimits } from './limits';
import { keysOfInterests, sharedInterests, type Card } from './rolls';

export const deck = readHandler(
  discoveryContract.deck,
  async ({ store, userId }, { cursor, limit, ...options }) => {
    const [newest, me] = await Promise.all([
      newestCohort(store),
      options.sharedInterests ? store.get(users.doc({ userId })) : undefined,
    ]);
    const from = positionAt(cursor, userId, newest);
    const interests = options.sharedInterests ? (me?.interests ?? []) : undefined;
    if (interests?.length === 0) return { items: [], cursor: null };

    const keys = keysOfInterests(interests ?? []);
    const isWanted = (card: Card): boolean =>
      !interests || card.interests.some((key) => keys.has(key));
    // The sets can lag, so the facts decide.
    const isShown = ({ user, relationship }: VisibleUser): boolean =>
      user.discoverable &&
      !relationship.mine.swipe &&
      (!interests || sharedInterests(interests, user.interests).length > 0);
    const shownOf = async (cards: { userId: string }[]): Promise<VisibleUser[]> => {
      const found = await Promise.all(cards.map((card) => loadUnmuted(store, userId, card.userId)));
      return found.filter((visibleUser) => visibleUser !== undefined).filter(isShown);
    };

    const items: Profile[] = [];
    let [cohorts, hidden] = [0, 0];
    const hasRoom = (): boolean => items.length < limit && hidden < deckLimits.hiddenPerPage;

    for await (const { cohort, cards, isLast } of deal(store, userId, { from, newest, isWanted })) {
      let rank = '';
      while (cards.length > 0 && hasRoom()) {
        const drawn = cards.splice(0, limit - items.length);
        const shown = await shownOf(drawn);
        items.push(...shown.map(presentProfile));
        hidden += drawn.length - shown.length;
        rank = drawn.at(-1)?.rank ?? rank;
      }
      // Or the cursor would tell that someone hidden has one of these interests.
      while (interests && cards.length > 0 && hidden < deckLimits.hiddenPerPage) {
        if ((await shownOf(cards.slice(0, 1))).length > 0) break;
        cards.shift();
        hidden++;
      }
      if (cards.length > 0) return { items, cursor: encodePosition({ ...from, cohort, rank }) };
      if (!isLast && (!hasRoom() || ++cohorts === deckLimits.cohortsPerPage)) {
        return {
          items,
          cursor: encodePosition({ ...from, cohort: (cohort + 1) % (newest + 1), rank: '' }),
        };
      }
    }
    return { items, cursor: null };
  },
);
