import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from '../run-tool';
import { report } from './timing';

/** What one of the R scripts prints. Undefined, and reported, if the peer is not installed. */
export function runFGarch(script: string, input: string): unknown {
  if (spawnSync('Rscript', ['-e', 'library(fGarch)']).status !== 0)
    return report('fGarch', 'absent: it needs R and that package');
  const ran = spawnSync('Rscript', [join(ROOT, 'tools', 'bench', script)], { input, encoding: 'utf8' });
  if (ran.status !== 0) throw new Error(`The fGarch peer failed:\n${ran.stderr}`);
  return JSON.parse(ran.stdout);
}
