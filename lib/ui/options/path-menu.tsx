// The parts of a menu that walks from a resource along its relations.

import { ArrowLeft } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '../../language/messages';
import { IconButton } from '../button';
import { pathLabel } from '../filter/paths';
import OptionList from '../options/option-list';

export interface PathOption {
  label: string;
  detail?: string;
  pick: () => void;
}

/** Where the menu is, with the way back. At the start it shows nothing. */
export function PathHeading({
  labels,
  onBack,
}: {
  labels: string[];
  onBack: () => void;
}): ReactNode {
  if (labels.length === 0) return null;
  return (
    <div className="flex items-center gap-1 border-b p-1 font-medium">
      <IconButton
        icon={<ArrowLeft className="rtl:-scale-x-100" />}
        label={t('Back')}
        onClick={onBack}
      />
      <span className="truncate">{pathLabel(labels)}</span>
    </div>
  );
}

export function PathOptions({ options }: { options: PathOption[] }): ReactNode {
  const choices = options.map(({ label, detail }, value) => ({ value, label, detail }));
  return (
    <OptionList
      field={{ choices }}
      chosen={[]}
      onPick={({ value }) => options[Number(value)]?.pick()}
    />
  );
}
