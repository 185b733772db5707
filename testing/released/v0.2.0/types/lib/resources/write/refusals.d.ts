import { type Problem } from '../../errors/problem';
import type { WriteContext } from '../../runtime/context';
import type { View } from '../access/view';
import type { Verb } from '../model/declaration';
import type { Stored } from './stored';
export type OnRefusal<Item> = (item: Item, problem: Problem) => void;
export declare function assertMay({ context, resource }: View, verb: Exclude<Verb, 'read'>, stored?: Pick<Stored, 'record'>): void;
export declare function isolatingRefusals<Item>(view: View<WriteContext>, items: Item[], write: (view: View<WriteContext>, items: Item[]) => Promise<void>, onRefusal: OnRefusal<Item>): Promise<void>;
