// A long suite that starts last leaves the other worker idle. Jest knows durations only from an
// earlier run, and CI has none.
const Sequencer = require('@jest/test-sequencer').default;

const longestFirst = [
  /install/,
  /large\//,
  /browser/,
  /stack/,
  /chaos|markers/,
  /audit|nightly|privacy/,
];

function rankOf({ path }) {
  const name = path.split(/[\\/]/).slice(-2).join('/');
  const rank = longestFirst.findIndex((pattern) => pattern.test(name));
  return rank === -1 ? longestFirst.length : rank;
}

module.exports = class LongestFirst extends Sequencer {
  sort(suites) {
    return super.sort(suites).sort((a, b) => rankOf(a) - rankOf(b));
  }
};
