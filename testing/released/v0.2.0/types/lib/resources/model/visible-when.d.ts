import type { Condition, Row } from './description';
export declare function holds(condition: Condition | undefined, values: Row): boolean;
