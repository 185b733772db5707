import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { isWithinHours } from './hours';
import { matchSteps } from './matching';

const step = (text) => ({ subject: text.split(':')[0], markdown: text.split(':')[1] ?? 'Hello' });

test.each([
  ['inserted', ['A', 'B'], ['X', 'A', 'Y', 'B'], [-1, 0, -1, 1]],
  ['moved and edited', ['A:a', 'B:b'], ['B:new', 'Other:a'], [1, 0]],
  ['rewritten in place', ['A:a', 'B:b', 'C:c'], ['A:a', 'X:x', 'C:c'], [0, 1, 2]],
  ['all rewritten', ['A:a', 'B:b'], ['X:x', 'Y:y'], [0, 1]],
  ['one removed, and another added elsewhere', ['A', 'B', 'C'], ['B', 'C', 'D'], [1, 2, -1]],
  ['rewritten, with a new one after it', ['A:a', 'B:oil it'], ['A:a', 'C:oil', 'D:d'], [0, 1, -1]],
  ['rewritten beyond knowing, beside a new one', ['A:a'], ['X:x', 'Y:y'], [-1, 0]],
  ['renumbered', ['1:a', '2:b'], ['1:new', '2:a', '3:b'], [-1, 0, 1]],
  ['twins', ['A', 'A'], ['A', 'A', 'A'], [0, 1, -1]],
])('steps are told apart: %s', (_, old, fresh, expected) => {
  const before = old.map(step);
  const matches = matchSteps(before, [], fresh.map(step));
  expect(matches.map((match) => before.indexOf(match))).toEqual(expected);
});

test('a step that takes the subject of a removed one stays itself', () => {
  const kept = step('B:b');
  expect(matchSteps([kept], [step('A:a')], [step('A:b')])).toEqual([kept]);
});

test('a step that is not edited keeps its identity in any order, also after its removal', () => {
  const all = [...'ABCDEFGH'].map(step);
  fc.assert(
    fc.property(fc.shuffledSubarray(all), fc.shuffledSubarray(all), (before, after) => {
      const removed = all.filter((one) => !before.includes(one));
      expect(matchSteps(before, removed, structuredClone(after))).toEqual(after);
    }),
    { seed: 1 },
  );
});

test.each([
  [9, 17, null, 'Europe/Oslo', '2030-01-07T08:00Z', true],
  [9, 17, null, 'Europe/Oslo', '2030-07-08T15:00Z', false],
  [22, 6, [], 'UTC', '2030-01-07T00:30Z', true],
  [22, 6, [], 'UTC', '2030-01-07T06:00Z', false],
  [0, 24, ['monday'], 'Asia/Tokyo', '2030-01-06T15:00Z', true],
  [0, 24, ['monday'], 'Asia/Tokyo', '2030-01-07T15:00Z', false],
])('%i to %i on %j in %s, at %s: %s', (sendFrom, sendUntil, sendDays, timeZone, at, expected) => {
  expect(isWithinHours({ sendFrom, sendUntil, sendDays, timeZone }, new Date(at))).toBe(expected);
});
