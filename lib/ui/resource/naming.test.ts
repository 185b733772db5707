import { expect, test } from 'vitest';
import { recordLabel } from './naming';

const memberId = '01900000-0000-7000-8000-000000000000';
const enrolments = {
  singular: 'Enrolment',
  key: ['id'],
  labelFields: ['memberId'],
  fields: [{ name: 'id' }, { name: 'memberId', relation: { resource: 'members', field: 'id' } }],
};

test('a record that is named after another never goes by that one’s UUID', () => {
  const nameWith = (labels) => recordLabel(enrolments, { id: 1, memberId }, labels);
  expect(nameWith({ memberId: { [memberId]: 'Ada' } })).toBe('Ada');
  expect(nameWith({})).toBe('Hidden or deleted');
});
