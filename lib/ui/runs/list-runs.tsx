import type { ReactNode } from 'react';
import { isActive } from '../../runs/shared';
import { IMPORT_RUN } from '../../transfers/shared';
import { lazy, Suspense } from '../lazy';
import { useList } from '../resource/list/list-context';
import { useLastChange } from './last-change';
import { useRuns } from './use-runs';

const ChangeNotice = lazy(() => import('./change-notice'));
const RunNotice = lazy(() => import('./run-notice'));

/** The viewer's long work on this list, which is still here after a reload. */
export function ListRuns(): ReactNode {
  const { resource } = useList();
  const { data, mutate } = useRuns(resource.name);
  const [last, setLast] = useLastChange(resource.name);
  // An import tells its result on its own page.
  const runs = data?.data.filter((run) => run.kind !== IMPORT_RUN || isActive(run)) ?? [];
  return (
    <Suspense>
      {last && <ChangeNotice {...last} onDismiss={() => setLast()} />}
      {runs.map((run) => (
        <RunNotice key={run.id} run={run} onChange={() => void mutate()} />
      ))}
    </Suspense>
  );
}
