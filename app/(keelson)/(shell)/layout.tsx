import type { ReactNode } from 'react';
import { orRefusalPage, pageContext, requestedPath } from '@/app/_host/request';
import { shellView } from '@/lib/registry/navigation';
import { Shell } from '@/lib/ui/shell/shell';
import { shortened } from '@/lib/ui/shell/trail';

export default async function ShellLayout({
  children,
}: {
  children: ReactNode;
}): Promise<ReactNode> {
  const view = await orRefusalPage(async () => shellView(await pageContext()));
  const path = (await requestedPath()).replace(/\?.*/s, '');
  return <Shell json={JSON.stringify(shortened(view, path))}>{children}</Shell>;
}
