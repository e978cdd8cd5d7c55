import { writeFileSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { resolve } from 'node:path';
import { Command, Option } from 'commander';
import { Problem } from '../cli/problem';
import startFirestore from '../test/support/start-firestore';
import stopFirestore from '../test/support/stop-firestore';
import { measureActions } from './actions';
import { measureActivity } from './activity';
import { measureClientSize } from './client-size';
import { measureCommunities } from './communities';
import { measureDiscovery } from './discovery';
import { readEdgeList } from './edge-list';
import { measureFanOut } from './fan-out';
import { measureFeedPage } from './feed-page';
import { measureGraph } from './graph';
import { measureLikes } from './likes';
import { measureListCosts } from './list-costs';
import { measureListEdits } from './list-edits';
import { measureListReplay } from './list-replay';
import { measureListeners } from './listeners';
import { measureLoading } from './loading';
import { measureMedia } from './media';
import { measureMediaLimits } from './media-limits';
import { measureOwnApp } from './own-app';
import { measureViralPost } from './viral-post';

/** Each returns `{ figures, ratios, targets }`, and throws if its results are not correct. */
const parts = {
  loading: measureLoading,
  clientSize: measureClientSize,
  likes: measureLikes,
  fanOut: measureFanOut,
  actions: measureActions,
  listeners: measureListeners,
  feedPage: measureFeedPage,
  activity: measureActivity,
  viralPost: measureViralPost,
  listEdits: measureListEdits,
  listCosts: measureListCosts,
  listReplay: measureListReplay,
  communities: measureCommunities,
  discovery: measureDiscovery,
  ownApp: measureOwnApp,
  media: measureMedia,
  mediaLimits: measureMediaLimits,
};

const savedFile = 'bench/costs.json';

async function main() {
  const options = new Command('npm run bench --')
    .option('--json', 'print one JSON object')
    .option('--graph <file>', 'also fan out over this edge list: two ids on each line')
    .addOption(
      new Option('--only <part...>', 'run these parts alone').choices([
        ...Object.keys(parts),
        'graph',
      ]),
    )
    .addOption(
      new Option('--save', `run the parts behind docs/cost.md, and write ${savedFile}`).conflicts([
        'only',
        'graph',
      ]),
    )
    .parse()
    .opts();
  const { json, graph, save } = options;
  const only = save ? ['actions', 'listeners'] : options.only;
  if (only?.includes('graph') && !graph) throw new Problem('--only graph needs --graph FILE.');
  // npm runs scripts in the project's root, wherever it was called.
  const edges = graph && readEdgeList(resolve(process.env.INIT_CWD ?? '.', graph));
  const chosen = Object.entries({
    ...parts,
    ...(edges && { graph: () => measureGraph(edges) }),
  }).filter(([name]) => only?.includes(name) ?? true);

  const machine = {
    cpu: cpus()[0]?.model,
    cores: cpus().length,
    memoryGiB: Math.round(totalmem() / 2 ** 30),
    node: process.version,
  };
  const report = { machine, ratios: {}, targets: [], figures: {} };
  for (const [name, measure] of chosen) {
    console.error(`Measuring ${name}…`);
    // The emulator slows as it fills, so each part gets a new one.
    await startFirestore();
    const { figures, ratios, targets = [] } = await measure().finally(stopFirestore);
    report.figures[name] = figures;
    Object.assign(report.ratios, ratios);
    report.targets.push(...targets);
  }

  const text = JSON.stringify(
    report,
    (_, value) => (typeof value === 'number' ? rounded(value) : value),
    2,
  );
  if (save) {
    const { figures } = JSON.parse(text);
    writeFileSync(savedFile, `${JSON.stringify({ machine, ...figures }, null, 2)}\n`);
  }
  if (json) console.log(text);
  else show({ ...JSON.parse(text), ...(save && { figures: {} }) });
}

function rounded(number) {
  return Math.abs(number) >= 100 ? Math.round(number) : Number(number.toPrecision(3));
}

function show({ machine, figures, targets }) {
  console.dir({ machine, ...figures }, { depth: null, breakLength: 110 });
  console.log();
  for (const { name, measured, target, met } of targets) {
    console.log(
      `${met ? 'met   ' : 'MISSED'}  ${name}: ${JSON.stringify(measured)} (target: ${target})`,
    );
  }
  console.log('\nEmulator timings compare designs. They do not predict production.');
}

main().catch((error) => {
  console.error(error instanceof Problem ? error.message : error);
  process.exitCode = 1;
});
