import DataLoader from 'dataloader';
import { valuesPerFilter } from '../../platform/query';
import type { Reader, Row } from '../../platform/reader';
import { latestLabel, type Label } from '../counters/label';
import { sumAmounts, type Amounts } from '../counters/target';
import { receipts, receiptsCountingTo, type Receipt } from '../receipt';
import { scanSize } from './inspection';

export interface Totals {
  amounts: Amounts;
  label?: Label;
}

const loaders = new WeakMap<Reader, DataLoader<string, Totals>>();

/** What the receipts add to a counter. Counters with few facts, which most are, share a query. */
export function receiptTotals(docs: Reader, target: string): Promise<Totals> {
  const options = { cache: false, maxBatchSize: valuesPerFilter };
  const loader = loaders.get(docs) ?? new DataLoader((targets) => totalsOf(docs, targets), options);
  loaders.set(docs, loader);
  return loader.load(target);
}

async function totalsOf(docs: Reader, targets: readonly string[]): Promise<Totals[]> {
  if (targets.length > 1) {
    const toAny = receipts.all(['targets', 'array-contains-any', targets]);
    const rows = await docs.find(toAny, { limit: scanSize });
    if (rows.length < scanSize) return targets.map((target) => sumFor(target, rows));
  }

  const totals: Totals[] = [];
  for (const target of targets) {
    let sum: Totals = { amounts: {} };
    for await (const rows of docs.pages(receiptsCountingTo(target), { limit: scanSize })) {
      sum = sumTotals([sum, sumFor(target, rows)]);
    }
    totals.push(sum);
  }
  return totals;
}

function sumFor(target: string, rows: Row<Receipt>[]): Totals {
  const counts = rows.flatMap(({ data }) => data.counts).filter(({ path }) => path === target);
  return sumTotals(counts.map(({ field, by, label }) => ({ amounts: { [field]: by }, label })));
}

function sumTotals(all: Totals[]): Totals {
  return {
    amounts: sumAmounts(all.map(({ amounts }) => amounts)),
    ...latestLabel(all.map(({ label }) => label)),
  };
}
