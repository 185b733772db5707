import { execFileSync } from 'node:child_process';
import { projectRoot } from '../../bin/bootstrap/paths.js';
import { browserLaunchOptions } from './browser';
import { prepareDataFolder } from './prepared';

/** Builds, unpacks the browser and makes a database once, before any test's clock is running. */
export default async function globalSetup(): Promise<() => Promise<void>> {
  execFileSync(process.execPath, ['bin/keelson.js', 'build'], {
    cwd: projectRoot,
    stdio: 'inherit',
  });
  await browserLaunchOptions();
  return prepareDataFolder();
}
