import { Problem } from './problem';
export interface DiskSpace {
    free: number;
    size: number;
}
export declare function diskSpace(folder: string): Promise<DiskSpace>;
export declare function isOnFullDisk(folder: string): Promise<boolean>;
export declare function isDiskFull(error: unknown): boolean;
export declare function diskFull(): Problem;
