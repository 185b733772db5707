import type { SWRResponse } from 'swr';
import type { ResourceDescription } from '../../resources/model/description';
import type { ApiError } from '../api';
type Described = {
    data: ResourceDescription;
};
export declare function useDescription(resource: string | ResourceDescription): SWRResponse<Described, ApiError>;
export {};
