export type Detour = (method: string, path: string, send: (path: string) => Promise<Response>) => Promise<Response>;
export declare function isStaging(): boolean;
export declare function setDetour(given: Detour): void;
export declare const takeDetour: Detour;
export declare function swapOutcome(next?: string): string | undefined;
