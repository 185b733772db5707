import { type Scope } from '../access/scope';
import type { App } from '../app/app';
import type { Language } from '../language/current';
import type { Context } from '../runtime/context';
export declare function callerLanguage(app: App, scope: Scope, header?: string | null): Language;
export declare function visitorLanguage(context: Context, known?: string | null): Promise<Language>;
export declare function preferredLanguage({ app, scope, request }: Context): string | undefined;
export declare function keepLanguage({ request }: Pick<Context, 'request'>, path: string): string;
export declare function chosenLanguageIn(query: URLSearchParams): string | undefined;
