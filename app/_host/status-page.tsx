import type { ReactNode } from 'react';

/** For addresses outside Keelson's frame. Every page carries these along, so they are kept small. */
export function StatusPage({ title }: { title: string }): ReactNode {
  return (
    <main style={{ font: '14px system-ui', textAlign: 'center', marginTop: '30vh' }}>
      <title>{title}</title>
      <h1>{title}</h1>
    </main>
  );
}
