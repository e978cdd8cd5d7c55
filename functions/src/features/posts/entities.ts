import { findEntities as findInText, type Entities } from '../../text/entities';
import { isTag } from './tags';

/** A tag that is too long stays plain text. */
export function findEntities(text: string): Entities {
  const found = findInText(text);
  return { ...found, tags: found.tags.filter(isTag) };
}
