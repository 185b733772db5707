#!/usr/bin/env node
import { COMMAND_LINE, launch } from './bootstrap/launch.js';

const args = process.argv.slice(2);
if (args[0] === 'create') {
  const { runCreate } = await import('./create/create.js');
  process.exitCode = await runCreate(args.slice(1));
} else {
  await launch(COMMAND_LINE, args);
}
