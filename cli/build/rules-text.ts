// Reads the outline of a rules file, of Firestore or of Storage.

/** Blanks them out, so that positions and lines stay. The version's string is kept. */
export function withoutCommentsAndStrings(rules: string): string {
  return rules.replace(/'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|\/\/.*|\/\*[^]*?\*\//g, (found) =>
    /^.2.$/.test(found) ? found : found.replace(/[^\n]/g, found.startsWith('/') ? ' ' : '_'),
  );
}

interface Block {
  /** Each `allow` that could hold, with its whole path if that could be read. */
  allowed: { path: string | undefined; line: number }[];
  /** Where its closing brace stands. */
  end?: number;
}

export function readBlock(code: string, start: number): Block {
  const allowed: Block['allowed'] = [];
  const paths: string[] = [];
  const tokens =
    /\bmatch\s*((?:\/(?:\{[^}]*\}|[^\s/{]+))+)\s*\{|\ballow\s+\w+(?:\s*,\s*\w+)*(\s*:\s*if\s+false\s*(?=[;}]|allow\b|match\b))?|[{}]/g;
  tokens.lastIndex = start;
  for (const { 0: token, 1: path, 2: never, index } of code.matchAll(tokens)) {
    if (path !== undefined || token === '{') paths.push(path ?? '');
    else if (token === '}') paths.pop();
    else if (never === undefined) {
      // Around an `allow`, only the service's own block has no path.
      const whole = paths.includes('', 1) ? undefined : paths.join('');
      allowed.push({ path: whole, line: code.slice(0, index).split('\n').length });
    }
    if (paths.length === 0) return { allowed, end: index };
  }
  return { allowed };
}

/** Whether some document or file lies at both the rule's path and the pattern. */
export function canMatch([first, ...rest]: string[], pattern: string[]): boolean {
  if (first === undefined) return pattern.length === 0;
  if (first.includes('**')) {
    return [...pattern, ''].some((_, skipped) => canMatch(rest, pattern.slice(skipped)));
  }
  const [segment, ...below] = pattern;
  if (segment === undefined) return false;
  const fits = first === segment || first.startsWith('{') || segment.startsWith('{');
  return fits && canMatch(rest, below);
}
