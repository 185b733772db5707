import type { Client } from './client';
export interface Overlay {
    sources: string[];
    standIns: StandIn[];
}
interface StandIn {
    schema: string;
    name: string;
    alias: string;
    definition: string;
}
export declare function overlaid<Sql extends Client>(sql: Sql, overlay: Overlay): Sql;
export declare function withOverlay(text: string, { sources, standIns }: Overlay): string;
export {};
