import type { z } from 'zod';
import type { choicesShape, correctionShape, requestShape } from './import/choices';
export type { FieldCount, ImportMatch, ImportReport, RowError, RowSample } from './outputs';
export declare const IMPORT_RUN = "kernel.import";
export type Correction = z.output<typeof correctionShape>;
export type ImportChoices = z.output<typeof choicesShape>;
export type ImportRequest = z.output<typeof requestShape>;
export declare function likeliestKey(keys: string[][], available: (string | null)[]): string[];
export declare function importOfFile(name: string): string;
