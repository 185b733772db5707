import type { ReactNode } from 'react';
import { t } from '../../../language/messages';
import { Alert } from '../../alert';
import type { ApiError } from '../../api';
import { Button } from '../../button';
import { refusalInWords } from '../../refusals';
import { useList } from './list-context';

interface ListFailureProps {
  error: ApiError;
  /** Only a group or the totals failed, so the list is not offered to be reset. */
  isPart?: boolean;
  onRetry: () => void;
}

/** Why a list's records could not be read, and the way on. */
export function ListFailure({ error, isPart, onRetry }: ListFailureProps): ReactNode {
  const { resource, replaceQuery } = useList();
  const action =
    error.status === 422 && !isPart ? (
      <Button size="sm" onClick={() => replaceQuery('')}>
        {t('Reset the list')}
      </Button>
    ) : (
      <Button size="sm" onClick={onRetry}>
        {t('Try again')}
      </Button>
    );
  return (
    <Alert tone="danger" action={action}>
      {refusalInWords(error, resource.fields)}
    </Alert>
  );
}
