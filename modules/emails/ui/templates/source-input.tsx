'use client';

import type { ReactNode } from 'react';
import { rowIn, t } from '@/lib/shared';
import { Alert } from '@/lib/ui/alert';
import { Button } from '@/lib/ui/button';
import type { InputProps } from '@/lib/ui/form/input-props';
import { Textarea } from '@/lib/ui/textarea';
import { useRead } from '@/lib/ui/use-read';
import type { templates } from '../../templates/templates';

export default function SourceInput({
  field,
  control,
  value,
  values,
  readOnly,
  onChange,
  onOtherChange,
}: InputProps<typeof templates, 'html'>): ReactNode {
  const [, language] = field.name.split('.');
  const asked = language && values.shipped ? { name: values.name ?? '' } : null;
  const { data } = useRead('emails.templates.builtIn', asked);
  const builtIn = data?.[language ?? ''];
  const subjectPath = `translations.${language}.subject`;

  function startFromBuiltIn(): void {
    if (!builtIn) return;
    onChange(builtIn.html ?? '');
    if (!rowIn(values)[subjectPath]) onOtherChange?.(subjectPath, builtIn.subject);
  }

  return (
    <>
      <Textarea
        {...control}
        rows={field.rows}
        readOnly={readOnly}
        spellCheck={false}
        dir="ltr"
        // A built-in text is in the language of its tab, whoever reads it.
        translate={builtIn && 'no'}
        placeholder={builtIn?.html ?? field.placeholder ?? `<p>${t('Hello {{name}}')}</p>`}
        className="font-mono text-xs/5!"
        value={value ?? ''}
        onChange={(event) => onChange(event.target.value)}
      />
      {builtIn && !value && !readOnly && (
        <Alert className="mt-2">
          <p>{t('While this is empty, the built-in translation is sent.')}</p>
          <Button size="sm" className="mt-2" onClick={startFromBuiltIn}>
            {t('Edit the built-in translation')}
          </Button>
        </Alert>
      )}
    </>
  );
}
