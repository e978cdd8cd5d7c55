import { BadEffects } from '../../derive';
import { notificationKindOf, subjectTypes } from '../../offers/actions';
import { shortened } from '../../platform/fields';
import type { Offering } from '../../platform/offer';
import type { Push } from '../../platform/services';
import { pushTexts } from '../../settings';
import { withoutHiddenText } from '../../text/names';
import type { NotificationView } from '../notifications/shared';
import { translations } from './translations';

/** An app's titles have no limit of their own, and FCM refuses a message over 4 kB. */
const nameLength = 100;
/** A character can be of any size. */
const nameUnits = 800;

/** A push without its phrase, which follows from the type and each device's language. */
export interface PushDraft extends Omit<Push, 'title' | 'body'> {
  /** The actor's name, or `null` if there is none. */
  title: string | null;
  /** Of the subject. */
  name?: string;
  data: Push['data'] & { type: string };
}

export function draftOf(features: Offering, { id, type, newest }: NotificationView): PushDraft {
  const { action, actor, subject } = newest;
  const offered = subjectTypes.in(features).find((one) => one.type === subject?.type);
  const name = subject && offered?.isNamedInPushes ? withoutHiddenText(subject.title) : '';
  return {
    title: action.actorId === null ? null : withoutHiddenText(actor.user.displayName),
    name: shortened(name.slice(0, nameUnits).toWellFormed(), nameLength),
    collapseKey: id,
    data: {
      type,
      userId: actor.id,
      ...(action.post && { postId: action.post.postId }),
      ...(subject && { subjectType: subject.type, subjectId: subject.id }),
    },
  };
}

/** The name stands beside the phrase, not in it, so that no language has to inflect it. */
export function withPhrase({ title, name, ...push }: PushDraft, phrase: string): Push {
  if (title !== null) return { ...push, title, body: name ? `${phrase}: ${name}` : phrase };
  return name ? { ...push, title: name, body: phrase } : { ...push, title: phrase, body: '' };
}

/** In the nearest language that has a text: `pt-br`, then `pt`, then English. The app's own come first. */
export function pushTextOf(features: Offering, type: string, language = 'en'): string {
  const { push } = notificationKindOf(features, type) ?? {};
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
