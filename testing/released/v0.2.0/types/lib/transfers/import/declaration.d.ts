import type { Row } from '../../resources/model/description';
import type { WriteContext } from '../../runtime/context';
import type { Question } from '../../spreadsheets/questions';
export interface ImportDeclaration<Item = Row, Name extends string = string> {
    key?: Name | Name[];
    columns?: Record<string, DeclaredColumn>;
    guess?(columns: GuessedColumn[]): void;
    canBeStaged?: boolean;
    adapt?(context: WriteContext, file: ImportFile): ImportAdapter<Item> | Promise<ImportAdapter<Item>>;
}
export interface DeclaredColumn {
    label?: string;
    aliases?: string[];
    gathers?(header: string): boolean;
}
export interface GuessedColumn {
    readonly header: string;
    readonly samples: string[];
    goesTo: string | undefined;
}
export interface ImportFile {
    headers: string[];
    set: Row;
    has(header: string): boolean;
    headersOf(name: string): string[];
    ask(question: Question): void;
}
export interface ImportAdapter<Item = Row> {
    read?(row: ImportRow<Item>): Verdict | Promise<Verdict>;
    merge?(row: ImportRow<Item>, before: Item): Verdict | Promise<Verdict>;
}
type Verdict = 'drop' | void;
export interface ImportRow<Item = Row> {
    number: number;
    values: Partial<Item>;
    text(name: string): string;
    shown(name: string): string;
    warn(name: string, message: string): void;
    made(kind: string, name: string): void;
    isSkipped: boolean;
    passOver(...names: (keyof Item & string)[]): void;
}
export {};
