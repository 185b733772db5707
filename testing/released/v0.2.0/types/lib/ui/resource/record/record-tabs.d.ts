import type { ReactNode } from 'react';
import type { RecordSlotProps } from './slots';
export type RecordTabProps<Of = unknown> = Pick<RecordSlotProps<Of>, 'resource' | 'id' | 'record'>;
export declare function RecordTabs({ children, ...given }: RecordTabProps & Partial<RecordSlotProps> & {
    children: ReactNode;
}): ReactNode;
