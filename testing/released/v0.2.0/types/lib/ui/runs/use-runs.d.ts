import type { SWRResponse } from 'swr';
import { type RunView } from '../../runs/shared';
import { type ApiError } from '../api';
export declare function useRuns(resource: string): SWRResponse<{
    data: RunView[];
}, ApiError>;
export declare function useRun<Result, Input>(id: string): SWRResponse<{
    data: RunView<Result> & {
        input: Input;
    };
}, ApiError>;
export declare function runsPath(resource: string): string;
