import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { readEdgeList } from '../../bench/edge-list';

const folder = mkdtempSync(join(tmpdir(), 'hearth-edges-'));
afterAll(() => rmSync(folder, { recursive: true }));

function read(content) {
  writeFileSync(join(folder, 'edges'), content);
  return readEdgeList(join(folder, 'edges'));
}

test.each([
  ['plain', '5 7\n7 9\n'],
  ['with comments, tabs, a BOM and CRLF', '\uFEFF# Nodes\r\n5\t7\r\n\r\n7\t9'],
  ['with repeats and loops', '5,7\n7,5\n7,7\n7,9'],
  ['in UTF-16', Buffer.from('\uFEFF5 7\n7 9', 'utf16le')],
  ['gzipped', gzipSync('5 7\n7 9')],
])('an edge list: %s', (_, content) => {
  expect(read(content)).toEqual([
    [0, 1],
    [1, 2],
  ]);
});

test.each([
  ['', /has no edges/],
  ['1 2\n3', /line 2: expected two/],
])('%j is refused', (content, message) => {
  expect(() => read(content)).toThrow(message);
});
