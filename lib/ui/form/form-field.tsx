import { type ReactNode, useState } from 'react';
import { t } from '../../language/messages';
import type { FieldDescription, Row } from '../../resources/model/description';
import { isPlainObject } from '../../values/exact-json';
import { isNesting } from '../../values/nested';
import { Field } from '../field';
import { isUuid } from '../json-values';
import { lazy, Suspense } from '../lazy';
import { withMessages } from '../messages';
import { Skeleton } from '../skeleton';
import { FieldInput, isTickBox } from './field-input';
import { type InnerFieldsProps, innerLabels, withValue } from './inner-values';
import type { FieldGroup } from './use-form';
import { defaultsOf, errorsInside, isEditable, isWithin, shownFields } from './values';

const Cards = withMessages(
  'lib/ui/form/cards/cards.tsx',
  lazy(() => import('./cards/cards')),
);
const ChildrenField = withMessages(
  'lib/ui/form/children/children-field.tsx',
  lazy(() => import('./children/children-field')),
);

interface FormFieldProps {
  field: FieldDescription;
  group: FieldGroup;
}

/** One field of a form, with its label, help and error. */
export function FormField({ field, group }: FormFieldProps): ReactNode {
  if (field.input === 'hidden') return null;
  if (field.input === 'nested' && !field.components?.input) {
    return <NestedFields field={field} group={group} />;
  }

  if (field.children && !field.components?.input) {
    return (
      <Suspense fallback={<Skeleton className="h-24" />}>
        <ChildrenField field={field} group={group} FormField={FormField} />
      </Suspense>
    );
  }

  if (hasCards(field, group)) {
    return (
      <Suspense fallback={<Skeleton className="h-24" />}>
        <Cards field={field} group={group} Fields={InnerFields} />
      </Suspense>
    );
  }

  const readOnly = group.readOnly || !isEditable(field, group.mode);
  const inside = field.componentOptions?.showsErrors
    ? errorsInside(field.name, group.errors)
    : undefined;
  const messages = Object.entries(group.errors).filter(([path]) =>
    inside ? path === field.name : isWithin(path, field.name),
  );
  const isKeptWhenEmpty = !field.readable && group.mode === 'update';
  if (readOnly && !field.readable) return null;

  // The UUID of a record that the viewer may not know says nothing to them.
  if (field.isOpaque && !field.components?.input && isUuid(group.stored?.[field.name])) return null;

  return (
    <Field
      label={field.label}
      help={helpFor(field, isKeptWhenEmpty)}
      error={messages.map(([, message]) => message).join(' ')}
      required={field.required && !readOnly && !isKeptWhenEmpty && !isTickBox(field)}
      inline={isTickBox(field)}
    >
      {(control) => (
        <FieldInput
          field={field}
          control={{ ...control, name: (group.path ?? '') + field.name }}
          value={group.values[field.name]}
          values={group.values}
          stored={group.stored}
          fields={group.fields}
          source={group.source}
          labels={group.labels[field.name] ?? {}}
          errors={inside}
          mode={group.mode}
          readOnly={readOnly}
          onChange={(value, problem) => group.change(field.name, value, problem)}
          onOtherChange={group.change}
        />
      )}
    </Field>
  );
}

/** A stored value that is no list is shown as the JSON that it is, so that it is not lost. */
function hasCards({ name, input, components }: FieldDescription, { values }: FieldGroup): boolean {
  const isList = input === 'repeater' || input === 'blocks';
  return isList && !components?.input && Array.isArray(values[name] ?? []);
}

function helpFor(field: FieldDescription, isKeptWhenEmpty: boolean): string | undefined {
  if (field.isOpaque && !field.components?.input) {
    return t('Your roles do not let you pick this by name. Enter its ID, or ask an administrator.');
  }
  return field.help ?? (isKeptWhenEmpty ? t('Leave empty to keep the current one.') : undefined);
}

/** A JSON value with a declared shape. Keys outside the shape are kept. */
function NestedFields({ field, group }: FormFieldProps): ReactNode {
  const { name, fields = [] } = field;
  const value = group.values[name];
  const values: Row = isPlainObject(value) ? value : defaultsOf(fields);
  const error = group.errors[name];

  return (
    <fieldset className="flex min-w-0 flex-col gap-4 rounded-lg border px-2.5 pt-2 pb-4 sm:px-4">
      <legend className="-ms-1 px-1 font-semibold">{field.label}</legend>
      {field.help && <p className="text-muted text-xs">{field.help}</p>}
      <InnerFields
        {...{ fields, values }}
        path={`${group.path ?? ''}${name}.`}
        labels={innerLabels(field, group.labels[name])}
        errors={{ ...errorsInside(name, group.errors), ...(error && { '': error }) }}
        source={group.source}
        mode={group.mode}
        readOnly={group.readOnly || !isEditable(field, group.mode)}
        onChange={(change, { problem, path, origins }) =>
          group.change(name, change(values), problem, `${name}.${path}`, origins)
        }
      />
    </fieldset>
  );
}

/** The fields of a group or of a card. An error that belongs to none of those on show stands below. */
function InnerFields({ labels, onChange, ...outer }: InnerFieldsProps): ReactNode {
  const { fields, values, errors } = outer;
  const [stored] = useState(values);
  const group: FieldGroup = {
    ...outer,
    stored,
    labels: Object.fromEntries(
      fields.map((field) => [field.name, field.relation || isNesting(field) ? labels : {}]),
    ),
    change: (name, value, problem, path = name, origins) =>
      onChange((latest) => withValue(latest, fields, name, value), { problem, path, origins }),
  };
  const shown = shownFields(
    fields.map(({ name }) => name),
    fields,
    values,
  ).filter(({ input }) => input !== 'hidden');
  const unplaced = Object.entries(errors).filter(
    ([path]) => !shown.some(({ name }) => isWithin(path, name)),
  );

  return (
    <>
      {shown.map((field) => (
        <FormField key={field.name} field={field} group={group} />
      ))}
      {unplaced.map(([path, message]) => {
        const name = fields.find((field) => isWithin(path, field.name))?.label ?? path;
        return (
          <p key={path} role="alert" className="text-danger text-xs">
            {name ? `${name}: ${message}` : message}
          </p>
        );
      })}
    </>
  );
}
