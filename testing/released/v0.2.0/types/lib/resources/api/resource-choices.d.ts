import type { Context } from '../../runtime/context';
import type { Choice } from '../model/description';
export declare function resourceChoices(context: Context): Promise<Choice[]>;
