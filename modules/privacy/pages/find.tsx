import type { ReactNode } from 'react';
import { can, type PageProps } from '@/lib';
import { ERASE, EXPORT } from '../shared';
import { FindScreen } from '../ui/find-screen';

export default function FindPage({ context: { scope } }: PageProps): ReactNode {
  return <FindScreen mayExport={can(scope, EXPORT)} mayErase={can(scope, ERASE)} />;
}
