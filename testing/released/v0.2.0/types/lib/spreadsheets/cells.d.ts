import { Problem } from '../errors/problem';
export interface ValueCell {
    readonly text: string;
    plain?: string;
    number?: string;
    from1904?: boolean;
    isCorrection?: boolean;
}
export interface NumberCell extends ValueCell {
    number: string;
    from1904: boolean;
}
export interface BrokenCell {
    fault: string;
    text: string;
}
export type Cell = string | ValueCell | BrokenCell;
export interface SheetRow {
    number: number;
    cells: Cell[];
    inherited?: number[];
    hasWideCell?: boolean;
}
export interface RowSource {
    format: 'csv' | 'xlsx';
    estimatedRows?: number;
    sheets?: {
        names: string[];
        current: string;
    };
    encoding?: string;
    batches(): AsyncGenerator<SheetRow[]>;
    close(): Promise<void>;
}
export declare class Unreadable {
    readonly message: string;
    constructor(message: string);
}
export declare function textOf(cell: Cell | undefined): string;
export declare function plainOf(cell: Cell | undefined): string;
export declare function isBlank(cell: Cell | undefined): boolean;
export declare function quoted(text: string): string;
export declare function columnLetters(index: number): string;
export declare function unreadableFile(message: string): Problem;
