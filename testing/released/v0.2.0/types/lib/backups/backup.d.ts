import type { Context } from '../runtime/context';
import { type Method } from './manifest';
export interface BackupOptions {
    portable?: boolean;
    includeSecret?: boolean;
    signal?: AbortSignal;
}
export interface BackupSummary {
    method: Method;
    files: number;
    missingFiles: string[];
    leftOut: string[];
}
export declare function takeBackup(context: Context, file: string, { portable, includeSecret, signal }?: BackupOptions): Promise<BackupSummary>;
