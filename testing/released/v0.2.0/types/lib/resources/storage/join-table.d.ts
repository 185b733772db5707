import type { Link } from '../define/field';
import type { Storage } from '../model/storage';
export declare const MAX_LINKS = 10000;
export declare function inJoinTable(join: Link): Storage;
