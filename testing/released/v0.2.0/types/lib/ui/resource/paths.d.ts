import type { ResourceDescription, Row } from '../../resources/model/description';
export declare function recordPage(resource: ResourceDescription, record: Row): string;
export declare function recordApi(resource: ResourceDescription, record: Row): string;
export declare function newRecordPage(resource: ResourceDescription, values?: Row, back?: string): string;
export declare function wayBack(query: URLSearchParams): string | undefined;
export declare function prefilledValues(resource: ResourceDescription, query: URLSearchParams): Row;
