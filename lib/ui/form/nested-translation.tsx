// One language's texts for a group, a repeater or blocks, item by item.

import type { ReactNode } from 'react';
import { shortened } from '../../language/format';
import { t } from '../../language/messages';
import type { FieldDescription, Json } from '../../resources/model/description';
import { isNesting, valueAt } from '../../values/nested';
import { buildTexts, itemsToTranslate, textsByItem } from '../../values/nested-texts';
import { ErrorText } from '../field';
import { itemName } from '../item-words';
import { withoutTags } from '../resource/naming';
import { FormField } from './form-field';
import { asTranslation } from './translated-form';
import type { FieldGroup } from './use-form';
import { holds } from './values';

const ORIGINAL_LENGTH = 300;

interface NestedTranslationProps {
  field: FieldDescription;
  /** Of the translation in the form, by which its errors are named. */
  path: string;
  primary: Json | undefined;
  texts: Json | undefined;
  form: FieldGroup;
  onChange(texts: Json, path: string): void;
}

export function NestedTranslation(props: NestedTranslationProps): ReactNode {
  const { field, path, primary, texts, form, onChange } = props;
  const isGroup = field.input === 'nested';
  const own = textsByItem(field, primary, texts);

  function change(index: number, name: string, text: Json, edited: string): void {
    const changed = buildTexts(field, primary, (inner, _item, at) =>
      at === index && inner.name === name ? text : valueAt(own[at], inner.name),
    );
    onChange(changed, edited);
  }

  const items = itemsToTranslate(field, primary).flatMap(
    ({ values, fields = [], block }, index) => {
      const under = isGroup ? path : `${path}.${index}`;
      const inputs = fields
        .filter((inner) => inner.translated && holds(inner.visibleWhen, values))
        .filter(
          (inner) =>
            !isNesting(inner) || itemsToTranslate(inner, valueAt(values, inner.name)).length > 0,
        )
        .map((inner) => {
          const name = `${under}.${inner.name}`;
          const [original, text] = [valueAt(values, inner.name), valueAt(own[index], inner.name)];
          const set = (value: Json, edited = name): void =>
            change(index, inner.name, value, edited);
          if (isNesting(inner)) {
            const nested = { field: inner, path: name, primary: original, texts: text };
            return <NestedTranslation key={name} {...nested} form={form} onChange={set} />;
          }
          const placeholder = typeof original === 'string' ? original : undefined;
          // The editor has no placeholder, and one block of text looks like the next.
          const help =
            inner.input === 'richText' && placeholder
              ? shortened(withoutTags(placeholder), ORIGINAL_LENGTH)
              : inner.help;
          const group: FieldGroup = {
            ...form,
            values: { [name]: text ?? null },
            change: (_name, value) => set(value),
          };
          return (
            <FormField
              key={name}
              field={{ ...asTranslation(inner, name), placeholder, help }}
              group={group}
            />
          );
        });
      if (isGroup || inputs.length === 0) return inputs;
      return (
        <Box key={under} legend={itemName(field, { values, block }, index)}>
          {inputs}
        </Box>
      );
    },
  );

  const error = form.errors[path];
  return (
    <Box legend={field.label}>
      {items.length > 0 ? (
        items
      ) : (
        <p className="text-muted">
          {t('Add items in the first language, and translate them here.')}
        </p>
      )}
      <ErrorText>{error}</ErrorText>
    </Box>
  );
}

function Box({ legend, children }: { legend: string; children: ReactNode }): ReactNode {
  return (
    <fieldset className="flex min-w-0 flex-col gap-4 rounded-lg border px-3 pt-2 pb-3">
      <legend className="-ms-1 px-1 font-semibold">{legend}</legend>
      {children}
    </fieldset>
  );
}
