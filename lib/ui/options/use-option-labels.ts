import { useState } from 'react';
import useSWR from 'swr';
import type { Choice, FieldDescription, OptionsPage } from '../../resources/description';
import { api } from '../api';
import { optionsPath } from './relation';

// Keeps an address of UUIDs well under what servers accept.
const LOOKED_UP_AT_ONCE = 100;

interface OptionLabels {
  labelOf: (value: string) => string;
  remember: (choice: Choice) => void;
}

/** Names the values of a field with choices or a relation, looking up those not in `known`. */
export function useOptionLabels(
  field: FieldDescription,
  values: string[],
  known: Record<string, string> = {},
): OptionLabels {
  const [learned, setLearned] = useState(new Map<string, string>());
  const find = (value: string): string | undefined =>
    (Object.hasOwn(known, value) ? known[value] : learned.get(value)) ??
    (field.choices ?? field.suggestions)?.find((choice) => String(choice.value) === value)?.label;

  function learn(choices: Choice[]): void {
    const entries = choices.map(({ value, label }) => [String(value), label] as const);
    setLearned((before) => new Map([...before, ...entries]));
  }

  const missing = values.filter((value) => find(value) === undefined).slice(0, LOOKED_UP_AT_ONCE);
  const parameters = missing.map((value) => ['values', value]);
  const path =
    field.relation && missing.length > 0 ? optionsPath(field.relation, parameters) : null;
  const { data } = useSWR(path, api.get<OptionsPage>, { shouldRetryOnError: false });
  // A value with no record is named by itself, so that it is not asked for again.
  if (data) learn([...missing.map((value) => ({ value, label: value })), ...data.data]);

  return { labelOf: (value) => find(value) ?? value, remember: (choice) => learn([choice]) };
}
