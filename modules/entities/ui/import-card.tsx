'use client';

import { type ReactNode, useRef, useState } from 'react';
import { msg, t } from '@/lib/shared';
import { Alert } from '@/lib/ui/alert';
import { ApiError } from '@/lib/ui/api';
import { Button } from '@/lib/ui/button';
import { callApi } from '@/lib/ui/call';
import { Card } from '@/lib/ui/card';
import { causesOf } from '@/lib/ui/causes';
import { useConfirm } from '@/lib/ui/confirm';
import { Field } from '@/lib/ui/field';
import { SelectField } from '@/lib/ui/labelled';
import { option } from '@/lib/ui/select';
import { messageOf } from '@/lib/ui/toast';
import type { ImportReport, Outcome } from '../outputs';
import type { ConflictRule } from '../shared';

const RULES: Record<ConflictRule, string> = {
  skip: msg('Keep what is here'),
  merge: msg('Merge: the file wins where both have a value'),
  overwrite: msg('Replace it with the file’s'),
};

const COUNTS: Record<Outcome, string> = {
  created: msg('{count} created'),
  updated: msg('{count} updated'),
  unchanged: msg('{count} unchanged'),
  skipped: msg('{count} skipped'),
};

export function ImportCard(): ReactNode {
  const confirm = useConfirm();
  const picker = useRef<HTMLInputElement>(null);
  const [onConflict, setOnConflict] = useState<ConflictRule>('skip');
  const [isBusy, setBusy] = useState(false);
  const [result, setResult] = useState<ImportReport | string>();

  async function run(dryRun: boolean, acceptLoss = false): Promise<void> {
    setBusy(true);
    try {
      const input = inputOf([...(picker.current?.files ?? [])], { onConflict, dryRun, acceptLoss });
      setResult(await callApi('entities.mirror.import', input));
    } catch (error) {
      const wouldLose = error instanceof ApiError && error.code === 'would_lose_values';
      const description = wouldLose ? causesOf(error) : messageOf(error);
      const question = {
        title: t('Delete these values?'),
        description,
        confirmLabel: t('Import and delete'),
        destructive: true,
      };
      if (wouldLose && !dryRun && (await confirm(question))) await run(false, true);
      else setResult(description);
    } finally {
      setBusy(false);
    }
  }

  return (
    <Card title={t('Import')} description={t('Types are matched by name, and records by slug.')}>
      <div className="flex flex-col gap-4">
        <Field label={t('Files')} help={t('With none chosen, those in the folder are read.')}>
          {(control) => (
            <input
              {...control}
              ref={picker}
              type="file"
              accept=".json"
              multiple
              className="max-w-full text-muted file:me-3 file:h-8 file:rounded-md file:border file:border-line-strong file:px-3 file:font-medium file:text-ink"
              onChange={() => setResult(undefined)}
            />
          )}
        </Field>
        <SelectField
          label={t('If a type or record is here already')}
          value={onConflict}
          onChange={({ target }) => setOnConflict(target.value as ConflictRule)}
        >
          {Object.entries(RULES).map(([rule, label]) => option(rule, t(label)))}
        </SelectField>
        <div className="flex gap-2">
          <Button disabled={isBusy} onClick={() => run(true)}>
            {t('Preview')}
          </Button>
          <Button variant="primary" busy={isBusy} onClick={() => run(false)}>
            {t('Import')}
          </Button>
        </div>
        {typeof result === 'string' && <Alert tone="danger">{result}</Alert>}
        {typeof result === 'object' && <Report report={result} />}
      </div>
    </Card>
  );
}

function Report({ report: { dryRun, types, warnings } }: { report: ImportReport }): ReactNode {
  return (
    <Alert
      tone={dryRun ? 'neutral' : 'success'}
      title={dryRun ? t('A preview. Nothing was changed.') : t('Imported.')}
    >
      <ul>
        {types.map((type) => (
          <li key={type.name}>{summaryOf(type)}</li>
        ))}
        {warnings.map((warning) => (
          <li key={warning} className="mt-1">
            {warning}
          </li>
        ))}
      </ul>
    </Alert>
  );
}

function summaryOf({ name, definition, records }: ImportReport['types'][number]): string {
  const counts = Object.entries(records)
    .filter(([, count]) => count > 0)
    .map(([outcome, count]) => t(COUNTS[outcome as Outcome], { count }));
  return t(
    '{name}: {definition, select, created {type created} updated {type updated} unchanged {type unchanged} other {type skipped}}; records: {counts}',
    { name, definition, counts: counts.join(', ') || t('none') },
  );
}

function inputOf<Choices extends object>(
  files: File[],
  choices: Choices,
): Choices | { body: FormData } {
  if (files.length === 0) return choices;
  const form = new FormData();
  for (const file of files) form.append('files', file);
  for (const [name, value] of Object.entries(choices)) form.append(name, String(value));
  return { body: form };
}
