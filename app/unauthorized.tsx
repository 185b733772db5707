import type { ReactNode } from 'react';
import { StatusPage } from './_host/status-page';

export default function Unauthorized(): ReactNode {
  return <StatusPage title="Sign in to see this page" />;
}
