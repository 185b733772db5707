export type { Presence, Visitor } from './outputs';
export declare const MAX_DRAFT_LENGTH = 200000;
export declare function presenceTopic(resourceName: string): string;
export declare function resourceNameIn(topic: string): string;
