import { execSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, relative } from 'node:path';
import { projectRoot } from '../bootstrap/paths.js';

const NOT_COPIED = /^(node_modules|\.(git|next|keelson|env)|test-results)$|\.tsbuildinfo$/;

/** The project's source in a temporary folder, with no packages. */
export function copySource(): string {
  const root = mkdtempSync(join(tmpdir(), 'keelson-copy-'));
  const filter = (path: string): boolean =>
    path === projectRoot || !NOT_COPIED.test(basename(path));
  cpSync(projectRoot, root, { recursive: true, filter });
  return root;
}

/** A copy in which everything but a build can run: Turbopack follows no link out of a project. */
export function copyProject(): string {
  const root = copySource();
  symlinkSync(join(projectRoot, 'node_modules'), join(root, 'node_modules'));
  return root;
}

/** A copy of the project that can be built. Its packages are hard links where the disk allows. */
export function copyWithPackages(): string {
  const root = copySource();
  const packages = join(projectRoot, 'node_modules');
  try {
    execSync('cp -al "$PACKAGES" .', {
      cwd: root,
      env: { ...process.env, PACKAGES: packages },
      stdio: 'ignore',
    });
  } catch {
    cpSync(packages, join(root, 'node_modules'), { recursive: true, verbatimSymlinks: true });
  }
  return root;
}

/** Every file and folder that a generator could touch, with its text. */
export function snapshotOf(root: string): Record<string, string> {
  const entries = ['modules', 'migrations']
    .flatMap((folder) => readdirSync(join(root, folder), { recursive: true, withFileTypes: true }))
    .map((entry) => {
      const path = join(entry.parentPath, entry.name);
      return [relative(root, path), entry.isFile() ? readFileSync(path, 'utf8') : ''];
    });
  const config = readFileSync(join(root, 'keelson.config.ts'), 'utf8');
  return { ...Object.fromEntries(entries), 'keelson.config.ts': config };
}
