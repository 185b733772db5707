import type { ReactNode } from 'react';
import { lazy, Suspense } from '../lazy';
import { onDemand } from '../on-demand';
import { hasTests, type Tests } from './conditions';
import { Pill } from './pill';
import type { TestsProps } from './tests-in-words';

const FilterEditor = onDemand(() => import('./editor'));
const TestsInWords = lazy(() => import('./tests-in-words'));

/** One field's conditions in words, which open its editor. */
export function FieldPill(props: TestsProps & { onChange: (tests: Tests) => void }): ReactNode {
  const { field, tests, labels, onChange } = props;
  const isActive = hasTests(tests);
  const words = (
    <Suspense fallback={field.label}>
      <TestsInWords field={field} tests={tests} labels={labels} />
    </Suspense>
  );

  return (
    <Pill
      name={field.label}
      label={isActive ? words : field.label}
      onRemove={isActive ? () => onChange({}) : undefined}
    >
      {(close) => <FilterEditor field={field} tests={tests} onChange={onChange} onDone={close} />}
    </Pill>
  );
}
