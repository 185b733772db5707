import type { Context } from '../runtime/context';
import type { DataSubject, Person } from './personal-data';
export declare function loadMentions(context: Context, person: Person & Pick<DataSubject, 'modules'>): Promise<string[]>;
