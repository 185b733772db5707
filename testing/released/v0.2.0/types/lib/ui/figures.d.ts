import type { ReactNode } from 'react';
import type { Figure } from '../registry/widgets';
export declare function Figures({ figures }: {
    figures: Figure[];
}): ReactNode;
