import type { ReactNode } from 'react';
import type { Presence } from '../../presence/shared';
export declare function PresenceBar({ presence }: {
    presence: Presence;
}): ReactNode;
