import type { Witnessed } from '../../offers/reportable';
import { isObject } from '../../platform/json';
import type { Evidence } from './contract';

/** Details follow the text, a line for each, since `text` is what every moderation screen shows. */
export function evidenceOf({ text, details = {}, media = [] }: Witnessed): Evidence {
  const lines = Object.entries(details).flatMap(([label, detail]) =>
    [detail]
      .flat()
      .filter((value) => !isEmpty(value))
      .map((value) => `${label}: ${typeof value === 'string' ? value : JSON.stringify(value)}`),
  );
  return { text: [text, ...lines].filter(Boolean).join('\n'), media };
}

function isEmpty(value: unknown): boolean {
  return isObject(value) ? Object.keys(value).length === 0 : (value ?? '') === '';
}
