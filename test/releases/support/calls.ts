// A call is `{ userId, operation, input }`. A recorded one also has the `answer` that it got.
import { differences } from './differences';

/** A refusal's message is left out: it is for people, and may be reworded. */
export async function answerTo(backend, { userId, operation, input }) {
  const [feature, op] = operation.split('.');
  try {
    return { result: await backend.call(userId, feature, { op, ...input }) };
  } catch (error) {
    if (!error.details?.reason || error.code === 'internal') throw error;
    return { refusal: { code: error.code, ...error.details } };
  }
}

async function departuresOf(backend, call) {
  const label = `${call.userId} ${call.operation} ${JSON.stringify(call.input)}`;
  const answer = await answerTo(backend, call).catch((error) => ({
    failure: error.cause ?? error.message,
  }));
  if (!(Object.keys(call.answer)[0] in answer))
    return [`${label}: was ${JSON.stringify(call.answer)}, is ${JSON.stringify(answer)}`];
  return differences(call.answer, answer).map((line) => `${label}: ${line}`);
}

/** How the answers to reading calls differ from the recorded ones. Users ask side by side. */
export async function replayReads(backend, calls) {
  const lines = [];
  const askAs = async (userId) => {
    for (const call of calls.filter((one) => one.userId === userId))
      lines.push(...(await departuresOf(backend, call)));
  };
  await Promise.all([...new Set(calls.map(({ userId }) => userId))].map(askAs));
  return lines.sort();
}

/** The same for writing calls, which are made in order, each at its recorded time. */
export async function replayWrites(backend, calls) {
  const lines = [];
  for (const call of calls) {
    backend.clock.micros = call.micros;
    lines.push(...(await departuresOf(backend, call)));
  }
  return lines;
}
