import { Problem } from '../../errors/problem';
import type { Context } from '../../runtime/context';
import type { View } from '../access/view';
import type { Row } from '../model/description';
export declare function explainFailure(context: Context, thrown: unknown): Promise<unknown>;
export declare function mayBeBadInput(thrown: unknown): boolean;
export declare function blameValue(view: View, values: Row, thrown: unknown): Promise<unknown>;
export declare function refusalOf({ context }: View, type: string, texts: (string | null)[]): Promise<string | undefined>;
export declare function skipped(): Problem;
