// Which test has killed which mutant. It is a file, since suites share no memory.
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { repoRoot } from '../support/sandbox';

const file = join(repoRoot, '.cache/killed-mutants.json');

export const readKills = () => (existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {});
export const saveKills = (kills) => writeFileSync(file, JSON.stringify(kills, null, 2));
export const forgetKills = () => rmSync(file, { force: true });
