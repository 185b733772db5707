import type { Row } from './description';
import type { StateRules } from './outputs';
export declare function stateIn({ field, initial }: StateRules, record: Row): string;
export declare function locksOn(states: StateRules, record: Row): true | string[];
export declare function isLocked(states: StateRules | undefined, record: Row, name: string): boolean;
