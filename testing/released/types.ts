// Compares a release's declarations with today's code, by having tsc judge a program made from them.
//
// A user's code gets its `Context` from today's code, not from the release. So wherever a released
// declaration names a promised type, it is made to mean today's, and each type is compared on its own.

import { spawnSync } from 'node:child_process';
import { globSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { projectRoot } from '@/bin/bootstrap/paths.js';
import { type Export, exportReader } from '@/bin/checks/exports-of';
import { resolveImport } from '@/bin/checks/imports-of';

/** The file that lists the promised paths. */
export const PROMISED = 'paths.txt';

/** A type that only Keelson makes may gain members. One that it is only given may take more. */
export type OneWay = Record<string, 'made' | 'given'>;

type Files = Map<string, string>;
type Claim = [label: string, code: string];
type Promised = Export & { path: string };

// The compiler cannot compare these while they are generic. The released modules test what they infer.
const TYPE_ARGUMENTS: Record<string, string> = {
  resource: `<import('drizzle-orm/pg-core').PgTable, 'sum', 'note', 'tags', { lend: import('zod').ZodObject }>`,
  callResource: `<string, 'list'>`,
  resourceUrl: `<string, 'list'>`,
  useResource: `<string, 'list'>`,
  ValueOf: `<import('@/lib').Resource, string>`,
};

// Assignability alone lets an optional member be renamed.
const LOST_MEMBERS = `
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
type Fn = (...given: never[]) => unknown;
type KeyIn<B> = B extends unknown ? keyof B : never;
type At<B, K> = B extends unknown ? (K extends keyof B ? B[K] : never) : never;
type Lost<A, B, Depth extends 0[] = []> = Depth['length'] extends 6 ? never
  : Same<A, B> extends true ? never : unknown extends A ? never : unknown extends B ? never
  : A extends string | number | boolean | symbol ? never
  : A extends Fn ? Lost<Parameters<A>[number], Parameters<Extract<B, Fn>>[number], [...Depth, 0]>
    | Lost<Awaited<ReturnType<A>>, Awaited<ReturnType<Extract<B, Fn>>>, [...Depth, 0]>
  : A extends readonly unknown[] ? Lost<A[number], Extract<B, readonly unknown[]>[number], [...Depth, 0]>
  : A extends object ? { [K in keyof A]-?: K extends KeyIn<B> ? Lost<A[K], At<B, K>, [...Depth, 0]> : K }[keyof A]
  : never;
type Public<A> = Pick<A, keyof A & string>;
declare function some<A>(): A;`;

export function readFiles(root: string, paths: string[]): Files {
  return new Map(paths.map((path) => [path, readFileSync(join(root, path), 'utf8')]));
}

export function readRecording(folder: string): Files {
  return readFiles(folder, [PROMISED, ...globSync('**/*.d.ts', { cwd: folder })]);
}

/** For each recording, a line for each thing that code written against it could trip over. */
export function typeBreaks(recordings: Files[], oneWay: OneWay): string[][] {
  mkdirSync(join(projectRoot, '.next'), { recursive: true });
  const folder = mkdtempSync(join(projectRoot, '.next/released-types-'));
  try {
    const claims = recordings.map((files, index) =>
      writeProgram(join(folder, `${index}`), files, oneWay),
    );
    const project = {
      extends: join(projectRoot, 'tsconfig.json'),
      compilerOptions: { incremental: false },
      include: ['*/claims.ts'],
      exclude: [],
    };
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(project));
    const tsc = join(projectRoot, 'node_modules/.bin/tsc');
    // On several threads its verdict on recursive types is not always the same.
    const { stdout, status } = spawnSync(tsc, ['--pretty', 'false', '--singleThreaded'], {
      cwd: folder,
      encoding: 'utf8',
    });
    const errors = [
      ...stdout.matchAll(/^(\d+)\/claims\.ts\((\d+),.*?: (?:error TS\d+: )(.*(?:\n .*)*)/gm),
    ];
    if (status !== 0 && errors.length === 0) throw new Error(`tsc failed:\n${stdout}`);
    return claims.map((lines, index) =>
      errors
        .filter(([, recording]) => Number(recording) === index)
        .map(
          ([, , line, reason]) =>
            `${lines[Number(line) - 1]?.[0]}: ${reason?.split('\n').at(-1)?.trim()}`,
        ),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function writeProgram(folder: string, files: Files, oneWay: OneWay): Claim[] {
  const exportsOf = exportReader(files);
  const paths = files.get(PROMISED)?.trim().split('\n') ?? [];
  const promised = paths.flatMap((path) =>
    exportsOf(resolveImport(`@/${path}`, '', files).target).map((one) => ({ ...one, path })),
  );
  const claims = promised.flatMap((one) => claimsAbout(one, oneWay[one.local]));
  const program = [...claims.map(([, code]) => `{ ${code} }`), LOST_MEMBERS, 'export {};'].join(
    '\n',
  );

  for (const [path, text] of [...files, ['claims.ts', program] as const]) {
    const types = promised.filter(({ file, isType }) => file === path && isType);
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), withTodaysClasses(meaningToday(text, types), path));
  }
  return claims;
}

/** Renames each of these types to `Released$NAME`, and has its old name stand for today's. */
function meaningToday(text: string, types: Promised[]): string {
  const unique = [...new Map(types.map((type) => [type.declaration.id?.start ?? 0, type]))];
  return unique
    .sort(([one], [other]) => other - one)
    .reduce(
      (
        changed,
        [start, { name, local, path }],
      ) => `${changed.slice(0, start)}Released$${changed.slice(start)}
import { ${name} as ${local} } from '@/${path}';
export { ${local}, type Released$${local} as Was$${local} };`,
      text,
    );
}

/** A class with private members cannot stand for its copy, so one that is not promised means today's. */
function withTodaysClasses(text: string, path: string): string {
  return text.replace(
    /^export declare class (\w+) \{\s+#private;.*?^\}/gms,
    `import { $1 } from '@/${path.replace('.d.ts', '')}'; export { $1 };`,
  );
}

function claimsAbout(promised: Promised, direction?: OneWay[string]): Claim[] {
  const { name, local, file, path, isType, isValue, declaration } = promised;
  const label = `${path} ${name}`;
  const [then, now] = [`import('./${file.replace('.d.ts', '')}')`, `import('@/${path}')`];
  const fits = (from: string, to: string): string => `some<${from}>() satisfies ${to};`;
  const keeps = (was: string, is: string): Claim => [
    `${label} lost a member`,
    fits(`Lost<${was}, ${is}>`, 'never'),
  ];

  if (!isType) {
    const given = TYPE_ARGUMENTS[local] ?? '';
    const was = `typeof ${then}.${name === 'default' ? name : local}${given}`;
    const is = `typeof ${now}.${name}${given}`;
    return [[`${label} cannot stand for the old one`, fits(is, was)], keeps(was, is)];
  }
  const needed = declaration.typeParameters?.params.filter((one) => !one.default) ?? [];
  const given = TYPE_ARGUMENTS[local] ?? (needed.length > 0 ? `<${needed.map(() => 'any')}>` : '');
  const [was, is] = [`${then}.Was$${local}${given}`, `${now}.${name}${given}`];
  if (isValue) {
    const parameters = (of: string): string => `ConstructorParameters<typeof ${of}>`;
    return [
      [
        `${label} takes less`,
        fits(parameters(`${then}.Released$${local}`), parameters(`${now}.${name}`)),
      ],
      [`${label} gives less`, fits(is, `Public<${was}>`)],
    ];
  }
  return [
    ...(direction === 'made' ? [] : [[`${label} takes less`, fits(was, is)] as Claim]),
    ...(direction === 'given' ? [] : [[`${label} gives less`, fits(is, was)] as Claim]),
    keeps(was, is),
  ];
}
