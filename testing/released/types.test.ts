// The first promise, for the compiler: what was typed against a release still is.

import { expect, test } from 'vitest';
import { recorded } from './releases';
import { readRecording, typeBreaks } from './types';

/** A type must both take and give all that it did, unless it only ever travels one way. */
const ONE_WAY = {
  App: 'made',
  BackupSummary: 'made',
  CallName: 'given',
  Cell: 'given',
  Field: 'made',
  FieldOptions: 'given',
  FieldType: 'given',
  FormState: 'made',
  ImportFile: 'made',
  ImportRow: 'made',
  InputKind: 'given',
  ResourceDescription: 'made',
  PublicField: 'given',
  Runtime: 'made',
  SelectPlan: 'given',
  ShellView: 'made',
};

const releases = recorded('types');
const recordings = releases.map(({ path }) => readRecording(path));

// As if the release had differed from today in these ways.
const CHANGES = [
  [
    'resources/declaration',
    'columns?: Name[]',
    'shown?: Name[]',
    /Declaration lost a member.*shown/,
  ],
  ['resources/declaration', "'delete';", "'delete' | 'copy';", /Verb takes less/],
  ['db/locks', 'function lockAll(', 'function lockEach(', /lockEach .*no exported member/],
  ['db/locks', 'name: string): Promise<void>', 'name: number): Promise<void>', /lock cannot stand/],
  ['db/locks', 'Promise<boolean>', 'Promise<string>', /isUnlocked cannot stand/],
  ['errors/problem', 'retryAfterSeconds?: number', 'wait: number', /Problem gives less/],
  ['ui/badge', 'tone?:', 'colour?:', /Badge lost a member.*colour/],
];
const changed = new Map(recordings[0]);
for (const [file, was, is] of CHANGES) {
  changed.set(`lib/${file}.d.ts`, changed.get(`lib/${file}.d.ts`).replace(was, is));
}

const [provoked, ...breaks] = typeBreaks([changed, ...recordings], ONE_WAY);

test.for(releases.map(({ release }, index) => [release, breaks[index]]))(
  'every declaration of %s still holds',
  ([, found]) => expect(found).toEqual([]),
);

test.for(CHANGES)('a change of %s to %s from %s is found', ([, , , message]) => {
  expect(provoked).toContainEqual(expect.stringMatching(message));
});
