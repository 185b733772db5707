'use client';

import { clsx } from 'clsx';
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from 'react';
import { t } from '../../language/messages';
import type { Row } from '../../resources/model/description';
import { Button } from '../button';
import { FailureAlert } from '../failure-alert';
import { lazy, Suspense } from '../lazy';
import { Skeleton } from '../skeleton';
import { useHydrated } from '../use-hydrated';
import { useLeaveGuard } from '../use-leave-guard';
import { FieldLayout } from './field-layout';
import { languagesIn, withTranslationFields } from './translated-form';
import { unfinishedInputs } from './unfinished-inputs';
import { UnsavedNotice, useUnsavedForm } from './unsaved';
import type { Typed } from './use-edits';
import { type FormOptions, type FormState, useForm } from './use-form';

const LanguageTabs = lazy(() => import('./language-tabs'));

/** A form's options, and how its buttons look. */
export interface FormProps extends FormOptions {
  submitLabel?: string;
  /**
   * `page` keeps its buttons in sight and asks before unsaved work is left. `dialog` puts them on
   * the right. `card` has one wide button and marks no field as required, as a sign-in form wants.
   */
  variant?: 'page' | 'dialog' | 'card';
  destructive?: boolean;
  onCancel?: () => void;
  onDirtyChange?: (isDirty: boolean) => void;
  /** Hears the unsaved changes whenever they differ. */
  onChange?: (changes: Row) => void;
  /** Shown right above the buttons, where it stays in sight. */
  notice?: ReactNode;
  /** More buttons, after the first. One of `type="submit"` gives `onSubmit` its `value`. */
  buttons?: ReactNode;
  /** Stands in place of "Unsaved changes". */
  status?: ReactNode;
  /** Its changes are safe elsewhere, so the page may be left without a question. */
  isKept?: boolean;
  /** Shown between the fields and the buttons. */
  children?: ReactNode;
}

/** What a component that wraps a record's form may set in its footer. */
export type FormFooter = Pick<FormProps, 'submitLabel' | 'buttons' | 'status' | 'isKept'>;

const FOOTERS = {
  page: 'sticky bottom-0 z-10 -mx-1 border-t bg-surface px-1 py-3',
  dialog: 'flex-row-reverse pt-1',
  card: 'pt-1 *:h-9 *:grow',
};

/** A form for any list of field descriptions. */
export function Form(props: FormProps): ReactNode {
  const { submitLabel = t('Save'), variant = 'page', destructive, onCancel, children } = props;
  const form = useForm(withTranslationFields(props));
  const languages = languagesIn(props.fields);
  const isHydrated = useHydrated();
  const element = useRef<HTMLFormElement>(null);
  // Inputs hold text of their own, such as unfinished JSON, which a discard must drop too.
  const [discards, setDiscards] = useState(0);
  const [attempts, setAttempts] = useState(0);
  const reportDirty = useEffectEvent((isDirty: boolean) => props.onDirtyChange?.(isDirty));
  const reportChanges = useEffectEvent((_trigger: string) => props.onChange?.(form.changes));
  const changesAsText = props.onChange ? JSON.stringify(form.changes) : '';

  const isPage = variant === 'page';
  const isEdited = isPage && form.mode === 'update' && form.isDirty;
  // A secret is not put on show.
  const stranded = form.stranded.filter(({ field }) => isPage && field.readable);
  const reportSaved = useUnsavedForm({
    typed: isPage ? [...(props.isKept ? [] : typedIn(form)), ...stranded] : [],
    save: isEdited ? submit : undefined,
  });

  useEffect(() => reportChanges(changesAsText), [changesAsText]);
  useLeaveGuard(
    isPage && ((form.isDirty && !props.isKept) || stranded.length > 0) && !form.isSubmitting,
  );
  useEffect(() => reportDirty(form.isDirty), [form.isDirty]);
  useEffect(() => {
    if (attempts > 0) element.current?.querySelector<HTMLElement>('[aria-invalid]')?.focus();
  }, [attempts]);

  async function submit(button?: string): Promise<boolean> {
    if (form.isSubmitting || !element.current) return false;
    const isSaved = await form.save(unfinishedInputs(element.current), button);
    if (isSaved) reportSaved();
    setAttempts((count) => count + 1);
    return isSaved;
  }

  function discard(): void {
    form.discard();
    setDiscards(discards + 1);
  }

  return (
    <form
      ref={element}
      // Sent before the page's scripts have loaded, a GET would put a password in the address.
      method="post"
      noValidate
      className={clsx('flex flex-col gap-4', variant === 'card' && '[&_label+span]:hidden')}
      onSubmit={(event) => {
        event.preventDefault();
        event.stopPropagation();
        void submit(event.nativeEvent.submitter?.getAttribute('value') ?? undefined);
      }}
    >
      {stranded.length > 0 && <UnsavedNotice typed={stranded} onDismiss={form.forgetStranded} />}
      {languages.length > 0 ? (
        <Suspense key={discards} fallback={<Skeleton className="h-40" />}>
          <LanguageTabs languages={languages} form={form} />
        </Suspense>
      ) : (
        <FieldLayout key={discards} layout={form.layout} group={form} />
      )}
      {children}
      {!form.readOnly && (
        <div className={clsx('flex flex-wrap items-center gap-2', FOOTERS[variant])}>
          {props.notice && <div className="mb-1 w-full">{props.notice}</div>}
          {form.failure && (
            <FailureAlert cause={form.cause} className="mb-1 h-auto! w-full">
              {form.failure}
            </FailureAlert>
          )}
          <Button
            type="submit"
            variant={destructive ? 'danger' : 'primary'}
            busy={form.isSubmitting}
            // A press before the scripts have loaded would load the page again, and empty the form.
            disabled={!isHydrated}
          >
            {submitLabel}
          </Button>
          {props.buttons && (
            <fieldset className="contents" disabled={!isHydrated || form.isSubmitting}>
              {props.buttons}
            </fieldset>
          )}
          {onCancel && <Button onClick={onCancel}>{t('Cancel')}</Button>}
          {isEdited && <Button onClick={discard}>{t('Discard')}</Button>}
          {(isEdited || props.status) && (
            <span className="ms-auto text-muted">{props.status || t('Unsaved changes')}</span>
          )}
        </div>
      )}
    </form>
  );
}

function typedIn({ fields, changes }: FormState): Typed[] {
  return fields
    .filter(({ name, readable }) => readable && Object.hasOwn(changes, name))
    .map((field) => ({ field, value: changes[field.name] ?? null }));
}
