// The keys under which a thread is found by the pages that it links to.
import { invariant } from '../../derive';
import { digest } from '../../platform/digest';
import { linkedPages } from '../../text/linked-pages';
import { pageAsReleased, pageAt } from '../../text/urls';
import { answers, questions, type Contribution } from './collections';
import { questionLimits } from './limits';

export function linkKey(link: string): string {
  return digest(pageAt(link));
}

/** Where an earlier release filed a link, tracking parameters and all. */
export function releasedLinkKey(link: string): string {
  return digest(pageAsReleased(link));
}

export function linkKeysOf(text: string): string[] {
  return linkedPages(text, questionLimits.linksIndexed).map(linkKey);
}

const expectedKeys = (
  _docs: unknown,
  { data }: { data: Contribution },
): Promise<{ linkKeys: string[] }> => Promise.resolve({ linkKeys: linkKeysOf(data.text) });

export const linkKeysFollowText = [
  invariant("questions' links", questions, expectedKeys),
  invariant("answers' links", answers, expectedKeys),
];
