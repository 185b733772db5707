import type { ReactNode } from 'react';
import { t } from '../../language/messages';
import { Alert } from '../alert';
import { Button } from '../button';
import { CopyButton } from '../copy-button';
import { withoutTags } from '../resource/naming';
import { ComparedValue } from '../resource/record/compared-value';
import type { Typed } from './use-edits';

export interface UnsavedNoticeProps {
  typed: Typed[];
  onDismiss: () => void;
}

/** What was typed and can no longer be saved where it was, to be copied elsewhere. */
export default function UnsavedNotice({ typed, onDismiss }: UnsavedNoticeProps): ReactNode {
  const dismiss = (
    <Button size="sm" onClick={onDismiss}>
      {t('Dismiss')}
    </Button>
  );
  return (
    <Alert tone="warning" title={t('What you typed here was not saved')} action={dismiss}>
      <p>{t('It can no longer be edited where it was. Copy what you need before you leave.')}</p>
      <dl className="mt-2 space-y-2">
        {typed.map(({ field, value }) => (
          <div key={field.name}>
            <dt className="font-medium">{field.label}</dt>
            <dd className="flex items-start gap-2">
              <div className="max-h-60 min-w-0 grow overflow-y-auto rounded-md bg-surface px-2.5 py-1.5">
                <ComparedValue field={field} value={value} labels={{}} />
              </div>
              {typeof value === 'string' && !field.relation && (
                <CopyButton text={field.input === 'richText' ? withoutTags(value) : value} />
              )}
            </dd>
          </div>
        ))}
      </dl>
    </Alert>
  );
}
