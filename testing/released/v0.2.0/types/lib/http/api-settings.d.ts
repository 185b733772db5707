import type { App } from '../app/app';
import { type Context } from '../runtime/context';
export interface ApiSettings {
    corsOrigins: string[];
    publicRateLimit: number;
}
export declare const DEFAULT_API_SETTINGS: ApiSettings;
export declare const apiSettings: import("../slots/slots").Slot<(context: Context) => Promise<ApiSettings>>;
export declare function loadApiSettings(app: App): Promise<ApiSettings>;
