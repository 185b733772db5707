import type { Row } from './description';
export declare const PREVIEW_PREFIX = "pv_";
export declare function isPreviewAddress(address: string): boolean;
export declare function placeholdersOf(address?: string): string[];
export declare function fillPreviewAddress(address: string, record: Row, token?: string): string | undefined;
export declare function previewTokenIn(address: string | null): string | undefined;
