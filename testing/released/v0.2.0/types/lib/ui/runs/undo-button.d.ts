import type { ReactNode } from 'react';
import type { ResourceDescription } from '../../resources/model/description';
export interface UndoButtonProps {
    change: {
        transactionId: string;
    } | {
        deleted: string;
    };
    size?: 'sm';
    onUndone: () => void;
}
export declare function UndoButton({ resource, ...props }: UndoButtonProps & {
    resource: ResourceDescription;
}): ReactNode;
export declare function deletionOutlook({ undo, isStaged }: ResourceDescription): string;
