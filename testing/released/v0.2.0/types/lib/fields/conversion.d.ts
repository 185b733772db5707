import type { Json, Row } from '../resources/model/description';
import { type Converted } from './converter';
import { type FieldDefinition, type FieldEdit } from './definition';
export { type Converted, toParagraphs } from './converter';
export interface Move {
    from: FieldDefinition;
    to?: FieldEdit;
    within?: Named[];
    convert(value: Json, isTranslation?: boolean): Converted & {
        inner?: Dropped[];
    };
}
export interface Dropped {
    move: Move;
    value: Json;
    kept?: Json;
}
type Named = Pick<FieldDefinition, 'key' | 'label'>;
export declare function movesBetween(before: FieldDefinition[], after: FieldEdit[], isImage?: (id: Json) => boolean): Move[];
export declare function applyMoves(moves: Move[], values: Row, isTranslation?: boolean, prefix?: string): {
    values: Row;
    lost: Move[];
    dropped: Dropped[];
};
export declare function applyMovesToTexts(moves: Move[], inside: string, texts: Row): ReturnType<typeof applyMoves>;
