import { type ReactNode } from 'react';
import type { FieldDescription, ListPage, ResourceDescription, Row } from '../../../resources/model/description';
import type { ListedOf } from '../../../resources/model/record-types';
import type { ApiError } from '../../api';
import { type ChosenLayout } from './layout';
import { type QueryChanges } from './query';
import { type Selection } from './use-selection';
export interface List<Of = unknown> {
    resource: ResourceDescription;
    where: Row;
    importInto?: Row;
    query: URLSearchParams;
    matching: URLSearchParams;
    change: (changes: QueryChanges, history?: 'push' | 'replace') => void;
    replaceQuery: (query: string) => void;
    page?: ListPage<ListedOf<Of>>;
    error?: ApiError;
    isLoading: boolean;
    refresh: () => void;
    layout?: ChosenLayout;
    columns: FieldDescription[];
    chooseColumns: (names: string[] | undefined) => void;
    selection: Selection;
}
export declare const ListContext: import("react").Context<List<unknown> | undefined>;
export declare function useList<Of = unknown>(): List<Of>;
interface ListProviderProps {
    resource: ResourceDescription;
    where?: Row;
    importInto?: Row;
    query: string;
    onQueryChange: (query: string, history: 'push' | 'replace') => void;
    initial?: {
        asked: string;
        page: ListPage;
    };
    readsOnlyShown?: boolean;
    alsoReads?: string[];
    children: ReactNode;
}
export declare function ListProvider(props: ListProviderProps): ReactNode;
export {};
