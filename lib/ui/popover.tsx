'use client';

import { cloneElement, type ReactNode, Suspense } from 'react';
import { onDemand } from './on-demand';
import { type Trigger, useAnchor } from './use-anchor';

const loadPanel = (): Promise<typeof import('./popover-panel')> => import('./popover-panel');
const PopoverPanel = onDemand(loadPanel);

interface PopoverProps {
  trigger: Trigger;
  /** Names the panel for screen readers. */
  label: string;
  align?: 'start' | 'end';
  className?: string;
  children: ReactNode | ((close: () => void) => ReactNode);
}

export function Popover({ trigger, children, ...panel }: PopoverProps): ReactNode {
  const { anchor, setAnchor, triggerProps } = useAnchor('dialog', loadPanel);

  function close(): void {
    setAnchor(undefined);
    anchor?.focus();
  }

  return (
    <>
      {cloneElement(trigger, triggerProps)}
      {anchor && (
        <PopoverPanel anchor={anchor} onDismiss={() => setAnchor(undefined)} {...panel}>
          <Suspense fallback={<div className="h-24" />}>
            {typeof children === 'function' ? children(close) : children}
          </Suspense>
        </PopoverPanel>
      )}
    </>
  );
}
