import { Unreadable } from '../cells';
import type { Moment } from './dates';
export declare function isTimeZone(name: string): boolean;
export declare function instantsIn(timeZone: string): (moment: Moment) => string | Unreadable;
