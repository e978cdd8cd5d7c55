// Every check only reads, and one that cannot be made keeps no other from its answer.
import { findDatabase } from '../cloud/database';
import type { Deployment } from '../cloud/deployment';
import { surveyIndexes, type IndexItem } from '../cloud/index-survey';
import { Problem } from '../problem';
import { checkDatabase } from './check-database';
import { checkCallable, checkFunctions, listFunctions } from './check-functions';
import { checkGrants } from './check-grants';
import { checkIndexes } from './check-indexes';
import { checkAuthentication, checkBilling } from './check-project';
import { checkStorage } from './check-storage';
import type { Finding } from './finding';

export interface BuiltApp {
  featureNames: string[];
  functionIds: string[];
}

export async function examine(
  deployment: Deployment,
  { featureNames, functionIds }: BuiltApp,
): Promise<(Finding & { subject: string })[]> {
  const database = findDatabase(deployment);
  const survey = database.then((found) => {
    if (!found) throw new Problem('There is no database.');
    return surveyIndexes(deployment, found);
  });
  const indexes = async (kind: IndexItem['kind']): Promise<Finding[]> =>
    checkIndexes(deployment, await survey, kind);
  const functions = listFunctions(deployment);

  const checks: Record<string, Promise<Finding[]>> = {
    Billing: checkBilling(deployment),
    Authentication: checkAuthentication(deployment),
    Database: database.then((found) => checkDatabase(deployment, found)),
    Indexes: indexes('index'),
    Exemptions: indexes('exemption'),
    'TTL policies': indexes('ttl'),
    ...(featureNames.includes('media') && { Storage: checkStorage(deployment) }),
    Functions: functions.then((live) => checkFunctions(deployment, live, functionIds)),
    Callable: functions.then((live) => checkCallable(deployment, live)),
    // Before a first deploy the API of functions is off, which "Functions" reports.
    Grants: functions.catch(() => []).then((live) => checkGrants(deployment, live, featureNames)),
  };
  const findings = await Promise.all(
    Object.entries(checks).map(async ([subject, check]) =>
      (await check.catch(asUnchecked)).map((finding) => ({ subject, ...finding })),
    ),
  );
  return findings.flat();
}

function asUnchecked(error: unknown): Finding[] {
  if (!(error instanceof Problem)) throw error;
  const [text = '', ...fixes] = error.message.split('\n');
  return [{ verdict: 'unchecked', text, fixes }];
}
