// These load on first use, to keep them out of the cold starts of functions that read no text.
// `import()` would not do: schemas and effects are synchronous.
/* eslint-disable @typescript-eslint/no-require-imports */
import type * as PhoneNumbers from 'libphonenumber-js/min';
import type * as Linkify from 'linkifyjs';
import type * as TwitterText from 'twitter-text';

export function linkify(): typeof Linkify {
  return require('linkifyjs') as typeof Linkify;
}

export function phoneNumbers(): typeof PhoneNumbers {
  return require('libphonenumber-js/min') as typeof PhoneNumbers;
}

export function twitterText(): typeof TwitterText {
  return require('twitter-text') as typeof TwitterText;
}
