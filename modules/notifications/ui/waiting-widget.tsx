'use client';

import type { ReactNode } from 'react';
import { t } from '@/lib/shared';
import { ButtonLink } from '@/lib/ui/button';
import { ADMIN_PAGE } from '../shared';
import { NoticeList } from './notice-list';
import { useInbox } from './use-inbox';

const SHOWN = 5;

export default function WaitingWidget(): ReactNode {
  const inbox = useInbox('waiting', SHOWN);
  const empty = (
    <p className="p-4 text-muted">
      {t('Nothing waits for you. What needs your approval will show here.')}
    </p>
  );
  return (
    <div className="-m-4">
      <NoticeList {...inbox} empty={empty} areAllWaiting />
      {inbox.inbox?.nextCursor && (
        <div className="grid border-t p-1.5">
          <ButtonLink variant="ghost" href={`${ADMIN_PAGE}?show=waiting`}>
            {t('Open your inbox')}
          </ButtonLink>
        </div>
      )}
    </div>
  );
}
