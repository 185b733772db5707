import { type Client, type Pooler } from './client';
export interface HeldLock extends AsyncDisposable {
    lost: AbortSignal;
}
interface Listener {
    channel: string;
    hear(payload: string): void;
    catchUp(): void;
}
export declare class ControlConnection {
    #private;
    constructor(url: string, pooler?: Pooler);
    sql(): Promise<Client>;
    listen(listener: Listener): Promise<() => void>;
    tryLock(name: string): Promise<HeldLock | undefined>;
    close(): Promise<void>;
}
export {};
