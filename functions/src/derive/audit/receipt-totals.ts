import DataLoader from 'dataloader';
import { valuesPerFilter } from '../../platform/query';
import type { Reader, Row } from '../../platform/reader';
import { sumAmounts, type Amounts } from '../counters/target';
import { receipts, receiptsCountingTo, type Receipt } from '../receipt';
import { scanSize } from './inspection';

const loaders = new WeakMap<Reader, DataLoader<string, Amounts>>();

/** What the receipts add to a counter. Counters with few facts, which most are, share a query. */
export function receiptTotals(docs: Reader, target: string): Promise<Amounts> {
  const options = { cache: false, maxBatchSize: valuesPerFilter };
  const loader = loaders.get(docs) ?? new DataLoader((targets) => totalsOf(docs, targets), options);
  loaders.set(docs, loader);
  return loader.load(target);
}

async function totalsOf(docs: Reader, targets: readonly string[]): Promise<Amounts[]> {
  if (targets.length > 1) {
    const toAny = receipts.all(['targets', 'array-contains-any', targets]);
    const rows = await docs.find(toAny, { limit: scanSize });
    if (rows.length < scanSize) return targets.map((target) => sumFor(target, rows));
  }

  const totals: Amounts[] = [];
  for (const target of targets) {
    let sum: Amounts = {};
    for await (const rows of docs.pages(receiptsCountingTo(target), { limit: scanSize })) {
      sum = sumAmounts([sum, sumFor(target, rows)]);
    }
    totals.push(sum);
  }
  return totals;
}

function sumFor(target: string, rows: Row<Receipt>[]): Amounts {
  const counts = rows.flatMap(({ data }) => data.counts).filter(({ path }) => path === target);
  return sumAmounts(counts.map(({ field, by }) => ({ [field]: by })));
}
