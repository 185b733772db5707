import type { Context } from '../runtime/context';
export declare function isCrossSite({ app, scope }: Context, request: Request): boolean;
export declare function isOwnOrigin({ runtime }: Context['app'], origin: string): boolean;
export declare function assertSameSite(context: Context, request: Request): void;
