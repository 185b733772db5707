import { type ComponentProps, type ReactElement, useState } from 'react';

export type Trigger = ReactElement<ComponentProps<'button'>>;

interface Anchoring {
  /** The button that opened the panel, for as long as it is open. */
  anchor?: HTMLElement;
  setAnchor: (anchor?: HTMLElement) => void;
  triggerProps: ComponentProps<'button'>;
}

/**
 * Ties a floating panel to its button. Positioning is the heaviest part of the kit, so `loadPanel`
 * is called only when a pointer or the focus nears.
 */
export function useAnchor(
  role: 'menu' | 'dialog',
  loadPanel: () => unknown,
  onOpen?: () => void,
): Anchoring {
  const [anchor, keepAnchor] = useState<HTMLElement>();

  function setAnchor(next?: HTMLElement): void {
    keepAnchor(next);
    if (next) onOpen?.();
  }

  return {
    anchor,
    setAnchor,
    triggerProps: {
      'aria-haspopup': role,
      'aria-expanded': anchor !== undefined,
      onPointerEnter: loadPanel,
      onFocus: loadPanel,
      onClick: (event) => setAnchor(anchor ? undefined : event.currentTarget),
    },
  };
}
