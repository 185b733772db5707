import type { RecordResult, ResourceDescription } from '../../../resources/model/description';
import { type ApiError } from '../../api';
interface LiveRecord {
    record?: RecordResult;
    error?: ApiError;
    refresh: () => void;
    replace: (record: RecordResult) => void;
}
export declare function useRecord(resource: ResourceDescription, id: string, initial?: RecordResult): LiveRecord;
export declare function withoutRefused(resource: ResourceDescription, { refused, refusedActions }: RecordResult): ResourceDescription;
export declare function readShown(resource: ResourceDescription, id: string, changeSet?: string): Promise<RecordResult>;
export declare function readRecord(path: string): Promise<RecordResult>;
export declare function recordIn(response: Response): Promise<RecordResult>;
export {};
