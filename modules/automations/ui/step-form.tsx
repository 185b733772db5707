import { ArrowUpRight } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import {
  adminPath,
  type FieldDescription,
  isPlainObject,
  pathNameOf,
  type ResourceDescription,
  type Row,
  t,
} from '@/lib/shared';
import { ButtonLink } from '@/lib/ui/button';
import { ErrorText } from '@/lib/ui/field';
import { FormField } from '@/lib/ui/form/form-field';
import { errorsInside, holds, isWithin } from '@/lib/ui/form/values';
import type { StepTypeView } from '../outputs';
import { Conditions } from './conditions';
import { choiceOf, findNamed, isFreeText } from './fields';
import { groupOf, type Part } from './group';
import { PlaceholderField } from './placeholder-field';
import { LAYOUTS, useResourceChoices, useSubject } from './use-subject';
import { ValuesEditor } from './values-editor';

interface StepFormProps {
  type: StepTypeView;
  /** The rule's resource. */
  subject?: ResourceDescription;
  part: Part;
}

/** A step's fields, as its type declares them. Those that depend on a resource have inputs of their own. */
export function StepForm({ type, subject, part }: StepFormProps): ReactNode {
  const { values, errors, readOnly, onChange } = part;
  const resources = useResourceChoices();
  const target = useSubject(type.type === 'create' ? values.resource : undefined);
  const resource = subject?.name;
  const group = groupOf(
    part,
    type.fields,
    type.type === 'email' ? { resource: resource ?? null } : {},
  );
  const action = findNamed(subject?.actions, values.action);
  const actions = (subject?.actions ?? []).map((one) =>
    one === action ? { ...one, name: String(values.action) } : one,
  );

  function valuesAt(name: string, fields?: FieldDescription[]): ReactNode {
    const inner = values[name];
    const inside: Part = {
      readOnly,
      values: isPlainObject(inner) ? inner : {},
      errors: { ...errorsInside(name, errors), ...(errors[name] && { '': errors[name] }) },
      onChange: (changed, problem) => group.change(name, changed, problem),
    };
    return <ValuesEditor part={inside} {...{ fields, resource }} />;
  }

  /** A choice that the step's other values go by, so they start anew with it. */
  function leading(field: FieldDescription): ReactNode {
    const restart = {
      ...group,
      change: (name: string, value: Row[string]) => onChange({ [name]: value }),
    };
    return <FormField field={field} group={restart} />;
  }

  function usual(field: FieldDescription): ReactNode {
    if (isFreeText(field)) return <PlaceholderField {...{ field, group, resource }} />;
    const { relation, name } = field;
    const isReachable = !relation || resources.some(({ value }) => value === relation.resource);
    if (isReachable)
      return (
        <FormField
          field={{ ...field, nullable: !field.required && field.default === undefined }}
          group={group}
        />
      );
    if (!values[name] && !errors[name]) return null;
    // Its module is off, or its records are hidden: the choice can only be kept or taken away.
    const choices = [{ value: String(values[name]), label: t('Hidden or deleted') }];
    const kept = {
      ...choiceOf(name, field.label, []),
      choices,
      nullable: true,
      placeholder: t('None'),
    };
    return <FormField field={kept} group={group} />;
  }

  function input(field: FieldDescription): ReactNode {
    const { name, label } = field;
    switch (`${type.type}.${name}`) {
      case 'update.values':
        return valuesAt(name, settable(subject, ['always']));
      case 'create.resource':
        return leading({ ...field, input: 'picker', choices: resources });
      case 'create.values':
        return target && valuesAt(name, settable(target, ['always', 'onCreate']));
      case 'action.action':
        return leading(choiceOf(name, label, actions));
      case 'action.input':
        return action && valuesAt(name, action.fields);
      case 'request.body':
        return valuesAt(name);
      case 'notify.to': {
        const people = accountPlaceholders(subject);
        const select = { ...choiceOf(name, label, people), nullable: true, placeholder: t('None') };
        return (people.length > 0 || values.to) && <FormField field={select} group={group} />;
      }
      case 'email.layout':
        return (
          resource && (
            <>
              {usual(field)}
              {!readOnly && !values.layout && <LayoutHint resource={resource} />}
            </>
          )
        );
      case 'stopUnless.filter':
        return (
          <>
            {subject && (
              <Conditions
                {...{ subject, readOnly }}
                aria-label={label}
                value={values.filter}
                onChange={(filter) => group.change(name, filter)}
              />
            )}
            {messagesAt((path) => isWithin(path, name))}
          </>
        );
      default:
        return usual(field);
    }
  }

  function messagesAt(isWanted: (path: string) => boolean): ReactNode {
    return Object.entries(errors)
      .filter(([path]) => isWanted(path))
      .map(([path, message]) => <ErrorText key={path}>{message}</ErrorText>);
  }

  const shown = type.fields.filter(({ visibleWhen }) => holds(visibleWhen, values));
  return (
    <>
      {shown.map((field) => (
        <Fragment key={field.name}>{input(field)}</Fragment>
      ))}
      {messagesAt((path) => !shown.some(({ name }) => isWithin(path, name)))}
    </>
  );
}

/** The way to a first layout opens in another tab, so that the rule stays as it is typed. */
function LayoutHint({ resource }: { resource: string }): ReactNode {
  if (!useResourceChoices().some(({ value }) => value === LAYOUTS)) {
    return (
      <p className="text-muted text-xs">
        {t('To attach a PDF, you need the Documents module and the right to read its layouts.')}
      </p>
    );
  }
  const query = new URLSearchParams({ 'set[resource]': resource });
  return (
    <ButtonLink
      variant="ghost"
      size="sm"
      className="-mt-3 self-start"
      target="_blank"
      href={`${adminPath(LAYOUTS)}/-/new?${query}`}
    >
      {t('Make a PDF layout')} <ArrowUpRight className="rtl:-scale-x-100" />
    </ButtonLink>
  );
}

function settable(
  resource: ResourceDescription | undefined,
  when: FieldDescription['editable'][],
): FieldDescription[] {
  const isNew = when.includes('onCreate');
  return (resource?.fields ?? [])
    .filter(
      ({ editable, readable, children, languages }) =>
        when.includes(editable) && readable && !children && !languages,
    )
    .map((field) => ({ ...field, required: isNew && field.required }));
}

function accountPlaceholders(subject?: ResourceDescription): { name: string; label: string }[] {
  const fields = subject?.fields ?? [];
  return fields
    .filter(({ holdsAccounts }) => holdsAccounts)
    .map((field) => ({ name: `{{${pathNameOf(field, fields)}}}`, label: field.label }));
}
