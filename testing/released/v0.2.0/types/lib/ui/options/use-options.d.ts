import type { FieldDescription, Option, Row } from '../../resources/model/description';
import type { ApiError } from '../api';
export type OptionSource = Pick<FieldDescription, 'relation' | 'choices'>;
interface Options {
    options: Option[];
    isStale: boolean;
    error?: ApiError;
    loadMore?: () => void;
}
export declare function useOptions({ relation, choices }: OptionSource, search: string, values?: Row): Options;
export {};
