import type { ComponentType, ReactNode } from 'react';
import type { FieldDescription, InputKind } from '../../resources/model/description';
import { NamedComponent } from '../component-map';
import { lazy, Suspense } from '../lazy';
import { withMessages } from '../messages';
import { Skeleton } from '../skeleton';
import type { InputProps } from './input-props';
import { BooleanInput } from './inputs/boolean-input';
import { ColorInput } from './inputs/color-input';
import { DateInput } from './inputs/date-input';
import { JsonInput } from './inputs/json-input';
import { LargeValue } from './inputs/large-value';
import { ListInput } from './inputs/list-input';
import { MoneyInput } from './inputs/money-input';
import { MultiPicker } from './inputs/multi-picker';
import { MultiSelect } from './inputs/multi-select';
import { NumberInput } from './inputs/number-input';
import { Picker } from './inputs/picker';
import { RadioInput } from './inputs/radio-input';
import { SelectInput } from './inputs/select-input';
import { TextInput } from './inputs/text-input';

const FormulaInput = lazy(() => import('./inputs/formula-input'));

const INPUTS: Record<InputKind, ComponentType<InputProps>> = {
  text: TextInput,
  textarea: TextInput,
  email: TextInput,
  password: TextInput,
  hidden: TextInput,
  number: NumberInput,
  decimal: NumberInput,
  money: MoneyInput,
  select: SelectInput,
  radio: RadioInput,
  multiSelect: MultiSelect,
  checkbox: BooleanInput,
  toggle: BooleanInput,
  date: DateInput,
  datetime: DateInput,
  color: ColorInput,
  json: JsonInput,
  nested: JsonInput,
  repeater: JsonInput,
  blocks: JsonInput,
  children: JsonInput,
  list: ListInput,
  picker: Picker,
  multiPicker: MultiPicker,
  richText: withMessages(
    'lib/ui/form/inputs/rich-text-input.tsx',
    lazy(() => import('./inputs/rich-text-input')),
  ),
};

/** The control for one field, with no label around it. */
export function FieldInput(props: InputProps): ReactNode {
  const { components, input, format, download } = props.field;
  if (download) return <LargeValue {...download} />;
  const placeholder = <Skeleton className={input === 'richText' ? 'h-40' : 'h-8'} />;
  if (components?.input) {
    return <NamedComponent id={components.input} props={props} fallback={placeholder} />;
  }

  const Usual = format === 'money' && input === 'text' ? NumberInput : INPUTS[input];
  const Input = props.field.formula ? FormulaInput : Usual;
  return (
    <Suspense fallback={placeholder}>
      <Input {...props} />
    </Suspense>
  );
}

/** A boolean that may be null has three states, and gets a select instead. */
export function isTickBox({ input, nullable, components }: FieldDescription): boolean {
  return !components?.input && (input === 'toggle' || (input === 'checkbox' && !nullable));
}
