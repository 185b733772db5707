import { type ReactNode, useState } from 'react';
import { t } from '../../language/messages';
import type { FieldDescription, ResourceDescription } from '../../resources/model/description';
import { PathHeading, type PathOption, PathOptions } from '../options/path-menu';
import { Described } from '../resource/described';
import { fieldNamed, pathLabel, type Step, stepsFrom } from './paths';

interface PathPickerProps {
  resource: ResourceDescription;
  /** How many relations may still be followed. */
  steps: number;
  isOffered: (field: FieldDescription, path: string) => boolean;
  /** The field's label tells the whole path. */
  onPick: (path: string, field: FieldDescription) => void;
  /** With it, relations to several records are offered too. */
  onPickMany?: (path: string) => void;
}

/** Asks for a field of a resource, or of a record that it refers to. */
export function PathPicker(props: PathPickerProps): ReactNode {
  const { resource, steps, isOffered, onPick, onPickMany } = props;
  const [trail, setTrail] = useState<Step[]>([]);
  const labels = trail.map(({ label }) => label);
  const pathTo = (name: string): string => [...trail.map((step) => step.name), name].join('.');

  function optionsOf(here: ResourceDescription): PathOption[] {
    const onward = trail.length < steps ? stepsFrom(here) : [];
    // A relation follows its own field, where it is seen without scrolling.
    const names = new Set([...here.fields, ...onward].map(({ name }) => name));
    return [...names].flatMap((name) => {
      const path = pathTo(name);
      const step = onward.find((one) => one.name === name);
      const options: PathOption[] = [];
      // Only a filter can name a key.
      const keys = onPickMany && here.jsonKeys?.[name];
      for (const one of keys?.map((key) => `${name}.${key.name}`) ?? [name]) {
        const field = fieldNamed(here, one);
        if (!field || !isOffered(field, pathTo(one))) continue;
        const label = pathLabel([...labels, field.label]);
        options.push({ label: field.label, pick: () => onPick(pathTo(one), { ...field, label }) });
      }
      if (step && !step.isMany) {
        options.push({
          label: pathLabel([step.label, '…']),
          pick: () => setTrail([...trail, step]),
        });
      }
      if (step?.isMany && onPickMany) {
        options.push({
          label: t('Has {name}…', { name: step.label }),
          pick: () => onPickMany(path),
        });
      }
      return options;
    });
  }

  return (
    <>
      <PathHeading labels={labels} onBack={() => setTrail(trail.slice(0, -1))} />
      <Described key={trail.length} resource={trail.at(-1)?.resource ?? resource}>
        {(here) => <PathOptions options={optionsOf(here)} />}
      </Described>
    </>
  );
}
