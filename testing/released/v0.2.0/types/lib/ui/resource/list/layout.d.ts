import type { FieldDescription, ResourceDescription, Row } from '../../../resources/model/description';
import { type ListLayout } from '../../../resources/model/list-layouts';
import type { QueryChanges } from './query';
export interface ChosenLayout {
    name: ListLayout;
    field: FieldDescription;
}
export declare function layoutFields(resource: ResourceDescription, layout: ListLayout, where?: Row): FieldDescription[];
export declare function layoutOf(resource: ResourceDescription, query: URLSearchParams, where?: Row): ChosenLayout | undefined;
export declare function layoutChanges(resource: ResourceDescription, layout?: ChosenLayout): QueryChanges;
export declare function withLayoutField(columns: FieldDescription[], layout?: ChosenLayout): FieldDescription[];
