import { type ReactNode, useState } from 'react';
import { t } from '@/lib/shared';
import { Button } from '@/lib/ui/button';
import { Field } from '@/lib/ui/field';
import type { InputProps } from '@/lib/ui/form/input-props';
import { InputField } from '@/lib/ui/labelled';
import { useHasTab } from '@/lib/ui/shell/use-has-tab';
import { useDebounced } from '@/lib/ui/use-debounced';
import { BROADCASTS, type SequenceStep } from '../../shared';
import MarkdownInput from '../editor/markdown-input';
import { draftOf, PreviewCard } from '../editor/preview-card';
import { WaitField } from './wait-field';

interface StepFormProps {
  /** What the input of all the steps was given. */
  input: InputProps;
  name: string;
  step: SequenceStep;
  isFirst: boolean;
  errors: Record<string, string>;
  onChange: (step: SequenceStep) => void;
}

export function StepForm({
  input,
  name,
  step,
  isFirst,
  errors,
  onChange,
}: StepFormProps): ReactNode {
  const { field, values, readOnly } = input;
  const [showsPreview, setShowsPreview] = useState(false);
  const mayPreview = useHasTab(BROADCASTS);
  const { listId, templateId } = values;
  const draft = useDebounced(draftOf({ ...step, listId, templateId }), 250);
  const message = field.fields?.find((inner) => inner.name === 'markdown') ?? field;

  return (
    <fieldset aria-label={name} className="flex min-w-0 flex-col gap-4 border-t p-3">
      <WaitField
        {...{ isFirst, readOnly }}
        minutes={step.waitMinutes}
        error={errors.waitMinutes}
        onChange={(waitMinutes) => onChange({ ...step, waitMinutes })}
      />
      <InputField
        label={t('Subject')}
        dir="auto"
        readOnly={readOnly}
        error={errors.subject}
        value={step.subject}
        onChange={({ target }) => onChange({ ...step, subject: target.value })}
      />
      <Field label={t('Message')} error={errors.markdown}>
        {(control) => (
          <MarkdownInput
            {...input}
            field={{ ...message, rows: 10 }}
            control={control}
            value={step.markdown}
            onChange={(markdown) => onChange({ ...step, markdown: String(markdown ?? '') })}
          />
        )}
      </Field>
      {mayPreview && (
        <Button size="sm" className="self-start" onClick={() => setShowsPreview(!showsPreview)}>
          {showsPreview ? t('Hide the preview') : t('Show the preview')}
        </Button>
      )}
      {showsPreview && <PreviewCard draft={draft} isEditing />}
    </fieldset>
  );
}
