// A marker is a word that stands in one text alone. Its label says whose text that is, and where.
const labels = [];

/** Letters and digits only, so that it comes through as a tag, a handle or part of a URL. */
export function marker(label) {
  if (!labels.includes(label)) labels.push(label);
  return `zq${labels.indexOf(label)}qz`;
}

/** The labels of the markers in a value, also of those in base64, as in a cursor. */
export function labelsIn(value) {
  const json = JSON.stringify(value ?? null);
  const decoded = (json.match(/[\w-]{8,}/g) ?? []).flatMap((run) =>
    [0, 1, 2, 3].map((at) => Buffer.from(run.slice(at), 'base64url').toString('latin1')),
  );
  const found = [json, ...decoded].join(' ').matchAll(/zq(\d+)qz/gi);
  return [...new Set(Array.from(found, ([, at]) => labels[at]))].filter(Boolean);
}

/** Whether a label fits any pattern. `ana post !group` wants two words, and not the third. */
export function fits(label, patterns) {
  const words = label.split(' ');
  return patterns.some((pattern) =>
    pattern
      .split(' ')
      .every((word) => (word[0] === '!' ? !words.includes(word.slice(1)) : words.includes(word))),
  );
}
