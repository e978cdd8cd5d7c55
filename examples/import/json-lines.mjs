// Reads a file of JSON Lines of any size.
import { createReadStream } from 'node:fs';

export class BadLine extends Error {}

/** By bytes, so that a line which is not UTF-8 is reported instead of garbled. */
async function* linesOf(file) {
  let pieces = [];
  let [number, offset] = [0, 0];
  for await (const chunk of createReadStream(file)) {
    if (offset === 0) requireJsonLines(file, chunk);
    let from = 0;
    for (let at; (at = chunk.indexOf('\n', from)) >= 0; from = at + 1) {
      yield {
        number: ++number,
        bytes: Buffer.concat([...pieces, chunk.subarray(from, at)]),
        end: offset + at,
      };
      pieces = [];
    }
    pieces.push(chunk.subarray(from));
    offset += chunk.length;
  }
  yield { number: number + 1, bytes: Buffer.concat(pieces), end: offset };
}

/** These would make every line a bad one. */
function requireJsonLines(file, start) {
  const text = start.toString('utf8', 0, 100);
  if (text.includes('\0'))
    throw new Error(`${file} is not text in UTF-8. Unpack it, or save it in that encoding.`);
  if (/\}\r\{/.test(start.toString('latin1')))
    throw new Error(`${file} ends its lines with CR alone. Save it with LF or CRLF.`);
  if (/^\s*\[/.test(text))
    throw new Error(
      `${file} is a JSON array. It needs one record on each line, as "jq -c '.[]'" writes them.`,
    );
}

/** The lines after the line numbered `after`, `size` at a time. */
export async function* batchesOf(file, { size, after }) {
  let batch = [];
  for await (const line of linesOf(file)) {
    if (line.number <= after || batch.push(line) < size) continue;
    yield batch;
    batch = [];
  }
  if (batch.length > 0) yield batch;
}

/** `undefined` for a blank line. */
export function recordIn(bytes) {
  let value;
  try {
    const text = new TextDecoder('utf-8', { fatal: true }).decode(bytes).trim();
    if (text === '') return undefined;
    value = JSON.parse(text);
  } catch (cause) {
    const problem = cause instanceof SyntaxError ? `is not JSON: ${cause.message}` : 'is not UTF-8';
    throw new BadLine(problem.replace(/\p{Cc}/gu, ' '), { cause });
  }
  if (typeof value === 'object' && value !== null && !Array.isArray(value)) return value;
  throw new BadLine('must be a JSON object');
}

/** A database's ids are often numbers. A very large one has lost digits by now. */
export function idIn(value, field) {
  if (typeof value === 'string' || Number.isSafeInteger(value)) return String(value);
  throw new BadLine(
    `${field}: ${value === undefined ? 'is required' : 'must be a text, or a whole number of up to 15 digits'}`,
  );
}
