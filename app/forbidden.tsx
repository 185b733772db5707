import type { ReactNode } from 'react';
import { StatusPage } from './_host/status-page';

export default function Forbidden(): ReactNode {
  return <StatusPage title="You don’t have access to this page" />;
}
