import type { ReactNode } from 'react';
import { StatusPage } from './_host/status-page';

export default function NotFound(): ReactNode {
  return <StatusPage title="Page not found" />;
}
