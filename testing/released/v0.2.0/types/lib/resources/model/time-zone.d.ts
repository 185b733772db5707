import type { Context } from '../../runtime/context';
export declare const siteTimeZone: import("../../slots/slots").Slot<(context: Context) => Promise<string>>;
export declare function timeZoneOf(context: Context): Promise<string>;
