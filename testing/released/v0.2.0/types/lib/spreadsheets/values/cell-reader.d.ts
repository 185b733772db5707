import type { Choice, FieldDescription, Json } from '../../resources/model/description';
import { type Cell, Unreadable } from '../cells';
import type { DateOrder, DecimalMark } from '../questions';
type KnownChoice = Choice & {
    aliases?: string[];
};
export interface ValueType extends Pick<FieldDescription, 'kind' | 'itemKind' | 'scale'> {
    choices?: KnownChoice[];
    isPercentage?: boolean;
}
export interface Conventions {
    decimalMark?: DecimalMark;
    dateOrder?: DateOrder;
    timeZone?: string;
}
export type CellReader = (cell: Cell | undefined) => Json | Unreadable;
export declare function cellReader(type: ValueType, conventions?: Conventions): CellReader;
export declare function yesOrNo(text: string): boolean | undefined;
export {};
