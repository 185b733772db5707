import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { t } from '../../language/messages';
import { adminPath } from '../../resources/model/addresses';
import type { ResourceDescription, Row } from '../../resources/model/description';
import { isActive } from '../../runs/shared';
import type { ImportChoices, ImportReport, ImportRequest } from '../../transfers/shared';
import { Alert } from '../alert';
import { Button, ButtonLink } from '../button';
import { CheckboxField } from '../labelled';
import { RunProgress } from '../runs/run-progress';
import { UndoButton } from '../runs/undo-button';
import { useRun } from '../runs/use-runs';
import { Skeleton } from '../skeleton';
import { toast } from '../toast';
import { useAction } from '../use-action';
import { Overruled } from './overruled';
import { Questions } from './questions';
import { Report } from './report';
import { Steps } from './steps';

interface RunStepProps {
  resource: ResourceDescription;
  id: string;
  place: Row;
  onStart: (request: ImportRequest) => Promise<void>;
  onBack: (request: ImportRequest) => void;
  onRestart: () => void;
}

/** A preview or the import itself: its progress, and then its report. */
export function RunStep(props: RunStepProps): ReactNode {
  const { resource, id, place, onStart, onBack, onRestart } = props;
  const router = useRouter();
  const { data, error, mutate } = useRun<
    ImportReport,
    { request: ImportRequest & { changeSet?: string } }
  >(id);
  if (!data) {
    const restart = (
      <Button size="sm" onClick={onRestart}>
        {t('Start again')}
      </Button>
    );
    return error ? (
      <Alert tone="danger" action={restart}>
        {error.message}
      </Alert>
    ) : (
      <Skeleton className="h-64" />
    );
  }

  const run = data.data;
  // Whether the next run is staged is for the page to say, and not for this run.
  const { changeSet, ...request } = run.input.request;
  const report = run.result;
  const back = (): void => onBack(request);

  const revise = (changes: ImportChoices): Promise<void> =>
    onStart({ ...request, ...changes, dryRun: true, skipInvalid: false }).catch(toast.error);
  const stay = (header: string, field: string): Promise<void> =>
    revise({
      map: { ...request.map, [header]: null },
      set: { ...request.set, [field]: place[field] ?? null },
    });

  function content(): ReactNode {
    if (isActive(run)) {
      return (
        <>
          <RunProgress run={run} onCancelled={mutate} />
          <p className="text-muted">
            {t('You can leave this page. The work goes on, and shows above the list.')}
          </p>
        </>
      );
    }
    if (!report) {
      return (
        <Alert
          tone={run.failure ? 'danger' : 'neutral'}
          action={
            <Button size="sm" onClick={back}>
              {t('Back')}
            </Button>
          }
        >
          {run.failure
            ? `${run.failure.message} ${t('Nothing was changed.')}`
            : t('Cancelled. Nothing was changed.')}
        </Alert>
      );
    }
    if (report.questions.length > 0) {
      return (
        <Questions
          questions={report.questions}
          request={request}
          onAnswered={onStart}
          onBack={back}
        />
      );
    }
    if (!report.written) {
      return (
        <>
          <Overruled resource={resource} place={place} map={request.map ?? {}} onStay={stay} />
          <Report
            report={report}
            wasTried={!request.dryRun}
            preview={{ resource, request, revise }}
          >
            <Decision
              report={report}
              onBack={back}
              onImport={(skipInvalid) => onStart({ ...request, skipInvalid, dryRun: false })}
            />
          </Report>
        </>
      );
    }
    return (
      <Report report={report} wasTried isStaged={changeSet !== undefined}>
        <div className="flex flex-wrap justify-end gap-2">
          {report.transactionId && (
            <UndoButton
              resource={resource}
              change={{ transactionId: report.transactionId }}
              onUndone={() => router.replace(adminPath(resource.name))}
            />
          )}
          <Button onClick={onRestart}>{t('Import another file')}</Button>
          <ButtonLink variant="primary" href={adminPath(resource.name)}>
            {t('See the {plural}', resource.inSentence)}
          </ButtonLink>
        </div>
      </Report>
    );
  }

  return (
    <>
      <Steps current={request.dryRun ? 'Preview' : 'Import'} />
      {content()}
    </>
  );
}

interface DecisionProps {
  report: ImportReport;
  onImport: (skipInvalid: boolean) => Promise<void>;
  onBack: () => void;
}

function Decision({ report, onImport, onBack }: DecisionProps): ReactNode {
  const [skipInvalid, setSkipInvalid] = useState(false);
  const { run, isBusy } = useAction();
  const rows = report.created + report.updated;
  const canImport = (rows > 0 || !report.complete) && (report.refused === 0 || skipInvalid);

  return (
    <div className="flex flex-wrap items-center justify-end gap-2">
      {report.refused > 0 && (rows > 0 || !report.complete) && (
        <CheckboxField
          label={t('Skip the refused rows, and import the rest')}
          className="me-auto"
          checked={skipInvalid}
          onChange={({ target }) => setSkipInvalid(target.checked)}
        />
      )}
      <Button onClick={onBack}>{t('Back')}</Button>
      <Button
        variant="primary"
        disabled={!canImport}
        busy={isBusy}
        onClick={() => run(() => onImport(skipInvalid))}
      >
        {report.complete
          ? t('Import {count, plural, one {# row} other {# rows}}', { count: rows })
          : t('Import')}
      </Button>
    </div>
  );
}
