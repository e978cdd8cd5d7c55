import { byteLength } from '../../platform/json';
import { postLimits } from './limits';

/** Looser than what a post's text can yield: asking for an unused tag just finds nothing. */
export function isTag(tag: string): boolean {
  return byteLength(tag) <= postLimits.tagBytes && /^[^\s/#\p{Cc}\p{Cs}]+$/u.test(tag);
}
