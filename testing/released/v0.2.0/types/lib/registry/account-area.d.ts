import type { Context } from '../runtime/context';
import type { Module } from './modules';
import type { Registry } from './registry';
import { type PlacedTab } from './tabs';
export interface AccountArea {
    home?: string;
    hide?: string[];
}
export declare function withAccountArea(context: Context, given: PlacedTab[]): Promise<PlacedTab[]>;
export declare function isLeftOut(context: Context, path: string): Promise<boolean>;
export declare function checkAccountArea({ accountArea }: Module, registry: Registry): Iterable<string>;
