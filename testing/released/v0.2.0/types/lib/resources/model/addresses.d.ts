import type { Row } from './description';
export declare const API_ROOT = "/api/v1";
export declare function encodePart(part: string): string;
export declare function decodePart(part: string): string;
export declare function apiPath(name: string): string;
export declare function adminPath(name: string): string;
export declare function recordId(key: string[], record: Row): string;
export declare function splitRecordId(id: string, keyLength: number): string[] | undefined;
