// A database has one set of rules, so an app's own file is joined with those of the features.
// That file is free text, and only reading it can tell whether it opens a document of Hearth's.
import { readText } from '../json-file';
import { Problem } from '../problem';
import { canMatch, readBlock, withoutCommentsAndStrings } from './rules-text';

const serviceStart = /\bservice\s+cloud\.firestore\s*\{/;

/** Hearth's come last, so that an error's line number is right for the app's file too. */
export function joinedRules(hearthsBlock: string, ownFile: string, patterns: string[]): string {
  const own = readText(ownFile);
  const code = withoutCommentsAndStrings(own);
  const start = code.search(serviceStart);
  const { allowed, end } = readBlock(code, start);
  if (start < 0 || end === undefined || !/^\s*rules_version\s*=\s*['"]2['"]/.test(code)) {
    throw new Problem(
      `${ownFile} needs "rules_version = '2';" and then "service cloud.firestore { … }", with every brace closed.`,
    );
  }
  for (const { path, line } of allowed) {
    if (path === undefined) {
      throw new Problem(
        `${ownFile}, line ${line}: the path of this rule can't be read. Write it like "match /appNotes/{id} {".`,
      );
    }
    const opened = patterns.find((pattern) =>
      canMatch(path.split('/'), `/databases/{database}/documents/${pattern}`.split('/')),
    );
    if (opened === undefined) continue;
    throw new Problem(
      `${ownFile}, line ${line}: this would open Hearth's ${opened}, as rules add up. ` +
        'Allow access only where the path names a collection of your own.',
    );
  }
  return `${own.slice(0, end)}\n${hearthsBlock}\n${own.slice(end)}`;
}
