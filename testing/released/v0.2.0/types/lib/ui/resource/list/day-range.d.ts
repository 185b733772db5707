import type { FieldKind } from '../../../resources/model/description';
import type { Filter } from './query';
export declare function dayRangeFilter(from: string, to: string, kind: FieldKind): Filter;
export declare function dayRangeOf(filter: Filter, kind: FieldKind): [from: string, to: string];
