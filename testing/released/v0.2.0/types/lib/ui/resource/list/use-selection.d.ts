import type { Total } from '../../../resources/model/description';
export interface Selection {
    ids: string[];
    isAll: boolean;
    total: Total;
    set: (ids: string[]) => void;
    selectAll: () => void;
    clear: () => void;
}
export declare function useSelection(matching: string, matches: Total | undefined): Selection;
