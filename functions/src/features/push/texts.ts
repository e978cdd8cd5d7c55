import { BadEffects } from '../../derive';
import { notificationTypes } from '../../offers/actions';
import type { Offering } from '../../platform/offer';
import { pushTexts } from '../../settings';
import { translations } from './translations';

/** In the nearest language that has a text: `pt-br`, then `pt`, then English. The app's own come first. */
export function pushTextOf(features: Offering, type: string, language = 'en'): string {
  const { push } = notificationTypes.in(features).find((one) => one.type === type) ?? {};
  if (push === undefined)
    throw new BadEffects(`No feature offers notifications of the type ${type}.`);
  const texts = typeof push === 'string' ? { en: push } : push;
  const declared = new Map(Object.entries(texts).map(([tag, text]) => [tag.toLowerCase(), text]));

  const parts = language.split('-');
  const nearest = parts.map((_, dropped) => parts.slice(0, parts.length - dropped).join('-'));
  const found = [...nearest, 'en'].map(
    (tag) => pushTexts[tag]?.[type] ?? declared.get(tag) ?? translations[tag]?.[type],
  );
  return found.find((text) => text !== undefined) ?? texts.en;
}
