// Creating and migrating a database takes seconds, so it is done once, and installations copy it.

import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { giveUpDurability } from '../../testing/throwaway';
import { Installation } from './installation';

/** Makes the data folder that workers started after this will copy. Returns what removes it. */
export async function prepareDataFolder(): Promise<() => Promise<void>> {
  const model = await Installation.create();
  try {
    await model.cli('migrate');
  } catch (error) {
    await model.remove();
    throw error;
  }
  await giveUpDurability(join(model.dataDir, 'postgres'));
  // It names a port, which the copies would contend for.
  rmSync(join(model.dataDir, 'postgres.url'));
  process.env.PREPARED_DATA_FOLDER = model.dataDir;
  return () => model.remove();
}

/** An installation that has been migrated and holds nothing yet. It is not started. */
export async function preparedInstallation(
  variables?: Record<string, string>,
  root?: string,
): Promise<Installation> {
  const installation = await Installation.create(variables, root);
  cpSync(process.env.PREPARED_DATA_FOLDER, installation.dataDir, { recursive: true });
  return installation;
}
