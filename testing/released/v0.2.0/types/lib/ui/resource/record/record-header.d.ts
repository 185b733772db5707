import { type ReactNode } from 'react';
import type { Labels, RecordResult, ResourceDescription, Row } from '../../../resources/model/description';
import type { RecordOf } from '../../../resources/model/record-types';
import type { RecordScreenProps } from './record-screen';
import { useRecord } from './use-record';
type LiveRecord<Of> = Omit<ReturnType<typeof useRecord>, 'record'> & {
    record: RecordResult<RecordOf<Of>>;
};
export declare function useShownRecord<Of = unknown>({ resource, id, json, }: RecordScreenProps): LiveRecord<Of>;
interface RecordHeaderProps {
    resource: ResourceDescription;
    record: Row;
    labels?: Labels;
    description?: ReactNode;
    onChanged: () => void;
    children?: ReactNode;
}
export declare function RecordHeader({ labels, description, children, ...props }: RecordHeaderProps): ReactNode;
export {};
