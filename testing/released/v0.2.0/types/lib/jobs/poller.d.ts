import type { App } from '../app/app';
import { type Context } from '../runtime/context';
export interface Poller {
    name: string;
    pauseSeconds: number;
    poll(context: Context, signal: AbortSignal): Promise<'again' | 'idle'>;
}
export declare class Polling {
    #private;
    constructor(app: App);
    keepOnly(wanted: Poller[]): Promise<void>;
}
