import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { Problem } from '../cli/problem';

/**
 * Reads an undirected graph as SNAP publishes them: two ids on each line, `#` for comments, maybe
 * gzipped. Returns each edge once, as a pair of numbers from 0 up.
 */
export function readEdgeList(file) {
  const numbers = new Map();
  const numberOf = (id) => numbers.get(id) ?? numbers.set(id, numbers.size).get(id);
  const edges = new Map();

  for (const [at, line] of textOf(file)
    .split(/\r\n|\r|\n/)
    .entries()) {
    if (/^\s*([#%]|$)/.test(line)) continue;
    const ids = /^\s*(\d+)(?:\s*[,;]\s*|\s+)(\d+)\s*$/.exec(line)?.slice(1);
    if (!ids) throw new Problem(`${file}, line ${at + 1}: expected two numeric ids, as in "0 1".`);
    if (ids[0] === ids[1]) continue;
    const edge = ids.map(numberOf).sort((a, b) => a - b);
    edges.set(String(edge), edge);
  }
  if (edges.size === 0) throw new Problem(`${file} has no edges.`);
  return [...edges.values()];
}

function textOf(file) {
  try {
    const raw = readFileSync(file);
    const bytes = raw[0] === 0x1f && raw[1] === 0x8b ? gunzipSync(raw) : raw;
    const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)];
    return new TextDecoder(encoding ?? 'utf-8').decode(bytes);
  } catch (cause) {
    throw new Problem(`Cannot read ${file}: ${cause.message}`, { cause });
  }
}
