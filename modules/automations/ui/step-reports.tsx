import { sentenceCase } from 'change-case';
import type { ReactNode } from 'react';
import { adminPath, type FieldDescription, isPlainObject, type Json, msg, t } from '@/lib/shared';
import { Badge } from '@/lib/ui/badge';
import { ButtonLink } from '@/lib/ui/button';
import { Facts } from '@/lib/ui/facts';
import { isUuid } from '@/lib/ui/json-values';
import { jsonInWords } from '@/lib/ui/json-words';
import { statusTone } from '@/lib/ui/status-tone';
import { Time } from '@/lib/ui/time';
import type { StepReport } from '../outputs';
import { mailIdsIn } from '../shared';
import { Conditions } from './conditions';
import { findNamed } from './fields';
import { ValueInWords } from './sentence';
import { useResourceChoices, useStepTypes, useSubject } from './use-subject';

const STATUSES = {
  pending: msg('Not reached'),
  done: msg('Done'),
  stopped: msg('Stopped here'),
  failed: msg('Failed'),
};
const IN_A_TRIAL = {
  ...STATUSES,
  done: msg('Would be done'),
  stopped: msg('Would stop here'),
  failed: msg('Would fail'),
};
const MAIL_LOG = 'emails.logs';
/** What results call their parts. */
const LABELS: Record<string, string> = { attachment: msg('Attachment'), status: msg('Status') };

interface StepReportsProps {
  steps: StepReport[];
  /** The rule's resource. */
  resource: unknown;
  isTrial?: boolean;
}

/** What each step of a run or a trial was given, and what came of it. */
export function StepReports({ steps, resource, isTrial }: StepReportsProps): ReactNode {
  const types = useStepTypes();
  return (
    <ol className="flex flex-col gap-3">
      {steps.map(({ type, label, status, at, attempts = 1, input, result, ...step }, position) => {
        const fields = types?.find((one) => one.type === type)?.fields ?? [];
        return (
          <li key={position} className="flex flex-col gap-2 rounded-lg border p-3">
            <div className="flex flex-wrap items-center gap-2">
              <span className="font-medium">
                {t('Step {number}: {name}', { number: position + 1, name: label })}
              </span>
              <Badge tone={statusTone(status)}>
                {t((isTrial ? IN_A_TRIAL : STATUSES)[status])}
              </Badge>
              {attempts > 1 &&
                t('{count, plural, one {# attempt} other {# attempts}}', { count: attempts })}
              {at && !isTrial && (
                <span className="ms-auto text-muted">
                  <Time value={at} />
                </span>
              )}
            </div>
            {step.isHidden && (
              <p className="text-muted">
                {t('Its values show only to those who may read them all.')}
              </p>
            )}
            <Parts value={input} {...{ fields, resource }} />
            {!(isTrial && type === 'create') && <Parts value={result} {...{ fields, resource }} />}
            {!isTrial &&
              type === 'email' &&
              mailIdsIn(result).map((id) => <QueuedMail key={id} id={id} />)}
            {step.error && <p className="wrap-anywhere text-danger">{t(step.error)}</p>}
          </li>
        );
      })}
    </ol>
  );
}

/** The step is done once the mail is queued, even if no provider is up. */
function QueuedMail({ id }: { id: string }): ReactNode {
  const mayOpen = useResourceChoices().some(({ value }) => value === MAIL_LOG);
  return (
    <p className="flex flex-wrap items-center gap-2 text-muted">
      {t('The mail was queued.')}
      {mayOpen && (
        <ButtonLink size="sm" href={`${adminPath(MAIL_LOG)}/${id}`}>
          {t('See whether it was sent')}
        </ButtonLink>
      )}
    </p>
  );
}

interface PartsProps {
  value?: Json;
  fields: FieldDescription[];
  resource: unknown;
}

function Parts({ value, fields, resource }: PartsProps): ReactNode {
  const target = useSubject((isPlainObject(value) && value.resource) || resource);
  const resources = useResourceChoices();
  if (value === undefined || value === null) return null;
  if (!isPlainObject(value)) return <p className="wrap-anywhere">{jsonInWords(value)}</p>;
  if (value.resource && value.id) {
    return (
      <ButtonLink
        size="sm"
        className="self-start"
        href={`${adminPath(String(value.resource))}/${value.id}`}
      >
        {t('Open the new record')}
      </ButtonLink>
    );
  }
  if (value.filter && target) return <Conditions subject={target} value={value.filter} readOnly />;

  function fact(name: string, part: Json, known: FieldDescription[]): [string, ReactNode] {
    const field = known.find((one) => one.name === name);
    const label =
      field?.label ?? (Object.hasOwn(LABELS, name) ? t(LABELS[name] ?? '') : sentenceCase(name));
    if (name === 'mailIds' || (isUuid(part) && !field?.relation)) return [label, null];
    return [label, <ValueInWords key={name} field={field} value={part} />];
  }

  const named = {
    resource: resources,
    action: target?.actions.map(({ name, label }) => ({ value: name, label })),
  };
  const known = fields.map((field) =>
    field.name === 'resource' || field.name === 'action'
      ? { ...field, choices: named[field.name] }
      : field,
  );
  const facts = Object.entries(value).flatMap(([name, part]) => {
    if ((name === 'values' || name === 'input') && isPlainObject(part)) {
      const action = findNamed(target?.actions, value.action);
      return Object.entries(part).map(([key, one]) =>
        fact(key, one, (action ?? target)?.fields ?? []),
      );
    }
    return part === null || part === '' ? [] : [fact(name, part, known)];
  });
  return <Facts facts={facts} />;
}
