'use client';

import { UserSearch } from 'lucide-react';
import { type FormEvent, type ReactNode, useState } from 'react';
import { isActive, t } from '@/lib/shared';
import { Button } from '@/lib/ui/button';
import { callApi } from '@/lib/ui/call';
import { firstCauseOf } from '@/lib/ui/causes';
import { EmptyState } from '@/lib/ui/empty-state';
import { Field } from '@/lib/ui/field';
import { Input } from '@/lib/ui/input';
import { PageHeader } from '@/lib/ui/page-header';
import { useRuns } from '@/lib/ui/runs/use-runs';
import type { Findings } from '../outputs';
import { ERASURES } from '../shared';
import { ApplyButton } from './apply-button';
import { ErasureCard } from './erasure-card';
import { FindingsCard } from './findings-card';

/** The address is kept out of the page's own, and so out of the browser's history and every log. */
export function FindScreen({
  mayExport,
  mayErase,
}: {
  mayExport: boolean;
  mayErase: boolean;
}): ReactNode {
  const [email, setEmail] = useState('');
  const [findings, setFindings] = useState<Findings>();
  const [failure, setFailure] = useState<string>();
  const [isBusy, setBusy] = useState(false);
  const [runId, setRunId] = useState<string>();
  // After a reload, one that is still at work shows again.
  const atWork = useRuns(ERASURES).data?.data.find(isActive);
  if (atWork && runId === undefined) setRunId(atWork.id);

  async function search(event: FormEvent): Promise<void> {
    event.preventDefault();
    setBusy(true);
    setFailure(undefined);
    setFindings(undefined);
    if (runId) setRunId('');
    try {
      setFindings(await callApi('privacy.search', { email }));
    } catch (error) {
      setFailure(firstCauseOf(error));
    }
    setBusy(false);
  }

  function follow(id: string): void {
    setEmail('');
    setFindings(undefined);
    setRunId(id);
  }

  return (
    <div className="max-w-4xl">
      <PageHeader
        title={t('Find a person')}
        description={t('See what is held about someone, give them a copy, or erase them.')}
        actions={mayErase && <ApplyButton onStarted={follow} />}
      />
      <div className="space-y-4">
        <form onSubmit={search} noValidate>
          <Field label={t('Email address')} error={failure} className="max-w-lg">
            {(control) => (
              <div className="flex gap-2">
                <Input
                  {...control}
                  type="email"
                  autoComplete="off"
                  value={email}
                  onChange={({ target }) => setEmail(target.value)}
                />
                <Button type="submit" variant="primary" busy={isBusy}>
                  {t('Find')}
                </Button>
              </div>
            )}
          </Field>
        </form>
        {runId && <ErasureCard id={runId} />}
        {findings && <FindingsCard {...{ findings, mayExport, mayErase }} onStarted={follow} />}
        {!findings && !runId && (
          <EmptyState
            framed
            icon={<UserSearch />}
            title={t('Who is asking?')}
            description={t('Enter their address. Nothing changes until you choose to erase.')}
          />
        )}
      </div>
    </div>
  );
}
