import type { ReactNode } from 'react';
import { type TimeKind } from '../language/format';
export declare function Time({ value, kind }: {
    value: string;
    kind?: TimeKind;
}): ReactNode;
