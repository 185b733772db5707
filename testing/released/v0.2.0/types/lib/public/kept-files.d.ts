import type { Context } from '../runtime/context';
import { type KeptFile } from './fields';
export interface FileInput {
    form: string;
    name: string;
    most: number;
}
export declare function withKeptFiles(context: Context, posted: FormData, inputs: FileInput[]): Promise<FormData>;
export declare function keepFiles(context: Context, posted: FormData, input: FileInput, accepts: (file: File) => Promise<boolean>): Promise<{
    kept: KeptFile[];
    isWhole: boolean;
}>;
