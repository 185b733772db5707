import { useSearchParams } from 'next/navigation';
import type { ReactNode } from 'react';
import { t } from '../../../language/messages';
import { putInAddress } from '../../address';
import { NamedComponent } from '../../component-map';
import { lazy, Suspense } from '../../lazy';
import { Skeleton } from '../../skeleton';
import { Tab, TabList, TabPanel, Tabs } from '../../tabs';
import type { RecordSlotProps } from './slots';

const RelatedTable = lazy(() => import('./related-table'));

const DETAILS = 'details';

/** The part of `RecordSlotProps` that most tabs need. `RecordTabProps<typeof posts>` has types. */
export type RecordTabProps<Of = unknown> = Pick<RecordSlotProps<Of>, 'resource' | 'id' | 'record'>;

interface ShownTab {
  id: string;
  label: ReactNode;
  content: ReactNode;
  first?: boolean;
}

/** The form, then a tab for each kind of related record, then the tabs that fill the slot. */
export function RecordTabs({
  children,
  ...given
}: RecordTabProps & Partial<RecordSlotProps> & { children: ReactNode }): ReactNode {
  const props: RecordSlotProps = { labels: {}, refresh: () => {}, ...given };
  const { resource, record } = props;
  const wanted = useSearchParams().get('tab');
  const hidden = resource.hide?.related;
  const related = resource.related.filter(
    (other) => hidden !== true && !hidden?.includes(other.resource),
  );
  if (related.length + resource.recordTabs.length === 0) return children;

  const all: ShownTab[] = [
    { id: DETAILS, label: t('Details'), content: children },
    ...related
      .filter(({ from }) => (record[from] ?? null) !== null)
      .map(({ resource: name, field, from, label }) => ({
        id: `${name}.${field}`,
        label,
        content: (
          <RelatedTable
            resource={name}
            field={field}
            value={record[from] ?? null}
            ownId={name === resource.name ? props.id : undefined}
          />
        ),
      })),
    ...resource.recordTabs.map(({ id, label, first, component, badge }) => ({
      id,
      first,
      label: (
        <>
          {label} {badge && <NamedComponent id={badge} props={props} />}
        </>
      ),
      content: <NamedComponent id={component} props={props} />,
    })),
  ];
  const tabs = [...all.filter(({ first }) => first), ...all.filter(({ first }) => !first)];

  // Radix builds element ids from a tab's value, so a position stands in for the name.
  const position = tabs.findIndex((tab) => tab.id === wanted);
  return (
    <Tabs
      value={`${Math.max(position, 0)}`}
      onValueChange={(value) => showTab(value === '0' ? undefined : tabs[Number(value)]?.id)}
    >
      <TabList aria-label={resource.singular} className="-mt-2">
        {tabs.map((tab, index) => (
          <Tab key={tab.id} value={`${index}`}>
            {tab.label}
          </Tab>
        ))}
      </TabList>
      {tabs.map(({ id, content }, index) => (
        <TabPanel key={id} value={`${index}`} forceMount={id === DETAILS || undefined}>
          {id === DETAILS ? (
            content
          ) : (
            <Suspense fallback={<Skeleton className="h-48" />}>{content}</Suspense>
          )}
        </TabPanel>
      ))}
    </Tabs>
  );
}

function showTab(tab: string | undefined): void {
  putInAddress(tab ? new URLSearchParams({ tab }) : '', 'replace');
}
