'use client';

import { type ReactNode, useState } from 'react';
import { formatCount, formatPercent, t } from '@/lib/shared';
import { Card } from '@/lib/ui/card';
import { Figures } from '@/lib/ui/figures';
import { Pending } from '@/lib/ui/pending';
import type { RecordSlotProps } from '@/lib/ui/resource/record/slots';
import { ResourceTable } from '@/lib/ui/resource/resource-table';
import { Cell, HeaderCell, Table, TableHead, TableRow } from '@/lib/ui/table';
import { useRead } from '@/lib/ui/use-read';
import type { SequenceFigures } from '../../sequences/outputs';
import { DELIVERIES, ENROLMENTS, SEQUENCES } from '../../shared';

type Step = SequenceFigures['steps'][number];

export default function SequenceReport({ id }: RecordSlotProps): ReactNode {
  const live = [SEQUENCES, ENROLMENTS, DELIVERIES];
  const { data, error } = useRead('newsletters.sequences.figures', { id }, { live });
  const [chosenId, setChosenId] = useState<string>();
  if (!data) return <Pending error={error} />;
  const { people, steps, showsDeliveries } = data;
  const chosen = steps.find((step) => step.id === chosenId);

  return (
    <div className="flex flex-col gap-4">
      <Card title={t('People')}>
        <Figures
          figures={[
            { label: t('Under way'), value: people.underWay },
            { label: t('Finished'), value: people.finished },
            { label: t('Left the list'), value: people.left },
            { label: t('Stopped early'), value: people.exited },
          ]}
        />
      </Card>
      <Card flush title={t('Steps')}>
        <Table label={t('Steps')}>
          <TableHead>
            <HeaderCell>{t('Subject')}</HeaderCell>
            {[
              t('Waiting'),
              t('Sent'),
              t('Opened'),
              t('Clicked'),
              t('Bounced'),
              t('Failed'),
              t('Uncertain'),
              t('Skipped'),
            ].map((heading) => (
              <HeaderCell key={heading} numeric>
                {heading}
              </HeaderCell>
            ))}
          </TableHead>
          <tbody>
            {steps.map((step, position) => (
              <TableRow key={step.id}>
                <Cell className="min-w-48">
                  <span className="me-2 text-muted tabular-nums">{formatCount(position + 1)}</span>
                  {showsDeliveries ? (
                    <button
                      type="button"
                      translate="no"
                      className="link text-start"
                      aria-expanded={step === chosen}
                      onClick={() => setChosenId(step === chosen ? undefined : step.id)}
                    >
                      {step.subject}
                    </button>
                  ) : (
                    <bdi translate="no">{step.subject}</bdi>
                  )}
                </Cell>
                <Counts step={step} />
              </TableRow>
            ))}
          </tbody>
        </Table>
      </Card>
      {chosen && (
        <section className="flex flex-col gap-2">
          <h2 className="font-semibold">
            {t('Deliveries of “{subject}”', { subject: chosen.subject })}
          </h2>
          <ResourceTable key={chosen.id} resource={DELIVERIES} where={{ broadcastId: chosen.id }} />
        </section>
      )}
    </div>
  );
}

function Counts({ step: { waiting, clicked, counts, rates } }: { step: Step }): ReactNode {
  const { pending, sent, delivered, opened, bounced, failed, uncertain, skipped } = counts;
  const cell = (count: number, rate?: number): ReactNode => (
    <Cell numeric className="whitespace-nowrap">
      {formatCount(count)}
      {rate ? <span className="ms-1.5 text-muted text-xs">{formatPercent(rate)}</span> : null}
    </Cell>
  );
  return (
    <>
      {cell(waiting + pending)}
      {cell(sent + delivered + opened + bounced)}
      {cell(opened, rates.opened)}
      {cell(clicked)}
      {cell(bounced, rates.bounced)}
      {cell(failed)}
      {cell(uncertain)}
      {cell(skipped)}
    </>
  );
}
