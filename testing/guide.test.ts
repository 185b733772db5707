import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { projectRoot } from '../bin/bootstrap/paths.js';
import { GUIDE, guideBlocks, guideScript } from './guide';

const read = (path) => readFileSync(join(projectRoot, path), 'utf8');
const blocksIn = (...languages) => guideBlocks.filter((one) => languages.includes(one.language));

test('a test takes the commands under each heading of the guide', () => {
  const tests = globSync(['e2e/**/*.ts', '{bin,testing}/**/*.test.ts'], { cwd: projectRoot });
  const taken = tests.flatMap((path) =>
    [...read(path).matchAll(/guideScript\(\s*'([^']+)'/g)].map(([, heading]) => heading),
  );
  expect(new Set(blocksIn('sh').map(({ heading }) => heading))).toEqual(new Set(taken));
});

test('no command hides in a sentence, or in a block of another language', () => {
  expect(blocksIn('sh', 'ts', 'tsx', 'dotenv')).toEqual(guideBlocks);
  const commands = blocksIn('sh').flatMap(({ code }) => code.split('\n'));
  const inline = GUIDE.match(/(?<=`)(npm|npx|node|git|keelson|docker|psql|curl) [^`]+/g);
  expect(inline.filter((one) => one !== 'npx keelson' && !commands.includes(one))).toEqual([]);
});

test('the guide builds and starts as the Dockerfile does, whose steps image.spec.ts runs', () => {
  const steps = read('Dockerfile').replaceAll('", "', ' ').split('\n');
  expect(steps).toContain(`RUN ${guideScript('Build a folder')}`);
  expect(steps).toContain(`CMD ["${guideScript('Start the server')}"]`);
});

test.each(blocksIn('ts', 'tsx'))('the code under $heading is the example’s', ({ code }) => {
  const [, path, shown] = /^\/\/ (\S+)\n(.*)/s.exec(code);
  const source = read(
    join('examples/wholesale', path.replace('modules/', '').replace('app/(site)', 'site')),
  );
  for (const excerpt of shown.split('\n// …\n')) expect(source).toContain(excerpt);
});
