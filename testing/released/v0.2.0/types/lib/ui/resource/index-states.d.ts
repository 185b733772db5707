import type { ReactNode } from 'react';
import type { Indexes } from '../../resources/model/indexing';
interface IndexStatesProps {
    resource: string;
    version?: string;
    className?: string;
}
export declare function IndexStates({ resource, version, className }: IndexStatesProps): ReactNode;
export declare function IndexFailure({ indexes: { fields, failure }, onRetry, }: {
    indexes: Indexes;
    onRetry: (field: string) => void;
}): ReactNode;
export {};
