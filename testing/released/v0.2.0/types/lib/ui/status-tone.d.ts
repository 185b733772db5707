import type { Tone } from './badge';
export declare function statusTone(status: unknown): Tone;
