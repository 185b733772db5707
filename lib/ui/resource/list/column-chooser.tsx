import { Columns3 } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '../../../language/messages';
import { Button } from '../../button';
import { onDemand } from '../../on-demand';
import { Popover } from '../../popover';

const ColumnChoices = onDemand(() => import('./column-choices'));

export function ColumnChooser(): ReactNode {
  const trigger = (
    <Button>
      <Columns3 /> <span className="max-sm:sr-only">{t('Columns')}</span>
    </Button>
  );
  return (
    <Popover trigger={trigger} label={t('Columns')} align="end" className="w-60 p-1">
      <ColumnChoices />
    </Popover>
  );
}
