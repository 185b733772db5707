import { type DiskSpace } from '../errors/disk';
export declare function diskWarning(folder: string): Promise<string | undefined>;
export declare function isRunningOut({ free, size }: DiskSpace): boolean;
