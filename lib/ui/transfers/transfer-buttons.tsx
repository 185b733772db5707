import { Download, Upload } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { t } from '../../language/messages';
import { Button, ButtonLink } from '../button';
import { textOf } from '../json-values';
import { onDemand } from '../on-demand';
import { useList } from '../resource/list/list-context';
import { importPage } from './paths';

const ExportDialog = onDemand(() => import('./export-dialog'));

export function TransferButtons(): ReactNode {
  const { resource, where, importInto } = useList();
  const [isExporting, setExporting] = useState(false);
  const fixed = Object.entries({ ...where, ...importInto }).map(([name, value]) => [
    `set[${name}]`,
    textOf(value),
  ]);

  return (
    <>
      {(resource.can.create || resource.can.update) && (
        <ButtonLink href={importPage(resource.name, Object.fromEntries(fixed))}>
          <Upload /> <span className="max-sm:sr-only">{t('Import')}</span>
        </ButtonLink>
      )}
      <Button onClick={() => setExporting(true)}>
        <Download /> <span className="max-sm:sr-only">{t('Export')}</span>
      </Button>
      {isExporting && <ExportDialog onClose={() => setExporting(false)} />}
    </>
  );
}
