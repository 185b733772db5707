import type { App } from '../app/app';
export interface Slot<Value> {
    name: string;
    fill(value: Value): Filling<Value>;
}
export interface Filling<Value = unknown> {
    slot: string;
    value: Value;
}
export declare function slot<Value>(name: string): Slot<Value>;
export declare function fillingsOf<Value>(app: App, { name }: Slot<Value>): {
    module: string;
    value: Value;
}[];
