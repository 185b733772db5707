'use client';

import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '@/lib/shared';
import { Button, buttonClass } from '@/lib/ui/button';
import { apiUrl, callApi } from '@/lib/ui/call';
import { Card } from '@/lib/ui/card';
import { toast } from '@/lib/ui/toast';
import { useAction } from '@/lib/ui/use-action';
import { useRead } from '@/lib/ui/use-read';

export function ExportCard(): ReactNode {
  const { run, isBusy } = useAction();
  const { data: types } = useRead(
    'entities.definitions.list',
    { sort: 'name', limit: 1000 },
    { live: ['entities.definitions'] },
  );

  async function exportAll(): Promise<void> {
    const { files, folder } = await callApi('entities.mirror.export');
    const count = files.length;
    toast.success(
      t('Wrote {count, plural, one {# file} other {# files}} to {folder}.', { count, folder }),
    );
  }

  return (
    <Card
      title={t('Export')}
      description={t('One file for each type, with its records and form submissions.')}
    >
      <div className="flex flex-wrap gap-2">
        <Button variant="primary" busy={isBusy} onClick={() => run(exportAll)}>
          {t('Export to the folder')}
        </Button>
        {types?.data.map(({ name }) => (
          <a
            key={name}
            download
            href={apiUrl('entities.mirror.download', { type: name })}
            className={buttonClass()}
          >
            <Download /> {name}.json
          </a>
        ))}
      </div>
    </Card>
  );
}
