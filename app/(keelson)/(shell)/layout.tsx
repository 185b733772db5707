import type { ReactNode } from 'react';
import { orRefusalPage, pageContext } from '@/app/_host/request';
import { shellView } from '@/lib/registry/navigation';
import { Shell } from '@/lib/ui/shell/shell';

export default async function ShellLayout({
  children,
}: {
  children: ReactNode;
}): Promise<ReactNode> {
  const view = await orRefusalPage(async () => shellView(await pageContext()));
  return <Shell json={JSON.stringify(view)}>{children}</Shell>;
}
