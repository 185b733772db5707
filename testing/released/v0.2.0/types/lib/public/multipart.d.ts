import { type FieldError } from '../errors/problem';
export interface FileLimits {
    maxFileMb: number;
    maxPostMb: number;
}
export interface PostWithFiles {
    posted: FormData;
    errors: FieldError[];
}
export declare function readFormWithFiles(request: Request, limits: FileLimits): Promise<PostWithFiles>;
