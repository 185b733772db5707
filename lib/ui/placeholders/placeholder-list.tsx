import { type ReactNode, useState } from 'react';
import { t } from '../../language/messages';
import { POSITION } from '../../placeholders/names';
import type { FieldDescription } from '../../resources/model/description';
import { pathLabel } from '../filter/paths';
import { PathHeading, type PathOption, PathOptions } from '../options/path-menu';
import type { Insertion, PlaceholderOffer } from '../placeholder-picker';
import { Described } from '../resource/described';
import { builtInEntries, type Entry, entriesOf, type Place } from './entries';

interface PlaceholderListProps extends PlaceholderOffer {
  onPick: (insertion: Insertion) => void;
}

const MAX_STEPS = 4;

/** Walks a resource's fields and relations. */
export default function PlaceholderList(props: PlaceholderListProps): ReactNode {
  const { resource, extras = [], withBlocks, onPick } = props;
  const [trail, setTrail] = useState<Place[]>([]);
  const [isCondition, setIsCondition] = useState(false);
  const here = trail.at(-1);

  function inserting(label: string, text: string, end?: string): PathOption {
    return { label, detail: text, pick: () => onPick({ text, end }) };
  }

  function optionsFor({ path, label, field, place }: Entry): PathOption[] {
    if (place) {
      const pick = (): void => setTrail([...trail, place]);
      return trail.length < MAX_STEPS ? [{ label: pathLabel([label, '…']), pick }] : [];
    }
    if (!isCondition) return [inserting(label, `{{${path}}}`)];
    const tests = field?.choices?.map(({ value, label: choice }) =>
      inserting(
        t('{label} is {choice}', { label, choice }),
        `{{#if ${path} = ${value}}}`,
        '{{/if}}',
      ),
    );
    return tests ?? [inserting(label, `{{#if ${path}}}`, '{{/if}}')];
  }

  function aboutList({ path, label }: Place): PathOption[] {
    if (isCondition) return optionsFor({ path, label: t('There are any') });
    if (!withBlocks) return [];
    return [
      inserting(t('Its number in the list'), `{{${path}.${POSITION}}}`),
      inserting(
        t('Repeat a part for each of: {label}', { label }),
        `{{#each ${path}}}`,
        '{{/each}}',
      ),
    ];
  }

  function list(fields: FieldDescription[]): ReactNode {
    const others = here ? [] : [...extras, ...(resource ? builtInEntries() : [])];
    const condition = { label: t('Show a part only if…'), pick: () => setIsCondition(true) };
    const options: PathOption[] = [
      ...[...entriesOf(fields, here), ...others].flatMap(optionsFor),
      ...(here?.isMany ? aboutList(here) : []),
      ...(withBlocks && !isCondition && !here ? [condition] : []),
    ];
    return <PathOptions key={`${here?.path} ${isCondition}`} options={options} />;
  }

  const described = here ? here.resource : resource;
  const labels = [...(isCondition ? [t('Only if')] : []), ...trail.map(({ label }) => label)];
  return (
    <>
      <PathHeading
        labels={labels}
        onBack={() => (here ? setTrail(trail.slice(0, -1)) : setIsCondition(false))}
      />
      {described ? (
        <Described key={described} resource={described}>
          {({ fields }) => list(fields)}
        </Described>
      ) : (
        list(here?.fields ?? [])
      )}
    </>
  );
}
