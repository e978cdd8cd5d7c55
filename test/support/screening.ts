import { before, defineFeature } from '../../functions/src/server';

/** An app's features, which hold each new post and comment that has the word "pills". */
export function screening(reason = 'Looks like spam') {
  const screen = ({ input, hold }) => (input.text.includes('pills') ? hold(reason) : undefined);
  const hooks = [before('posts.create', screen), before('comments.create', screen)];
  return { screening: defineFeature({}, { hooks }) };
}
