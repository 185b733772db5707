import { type FieldEdit } from '../../fields/definition';
import type { FieldDescription, Row } from '../../resources/model/description';
import type { Resolve } from '../resource/record/save-record';
export interface Version {
    fields: FieldEdit[];
    values: Row;
}
interface Versions {
    base: Version;
    mine: Version;
    theirs: Version;
    inputs: FieldDescription[];
}
export declare function mergeVersions({ base, mine, theirs, inputs }: Versions, ask: Resolve): Promise<Version | undefined>;
export {};
