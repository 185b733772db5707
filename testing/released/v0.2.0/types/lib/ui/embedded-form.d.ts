import type { ReactNode } from 'react';
import type { Markup } from '../public/page';
import type { Context } from '../runtime/context';
export interface EmbeddedFormProps {
    context: Context;
    className?: string;
    lang?: string;
    styled?: boolean;
    idPrefix?: string;
}
export declare function embeddedForm({ context, className, lang, styled, idPrefix }: EmbeddedFormProps, path: string, blank: (action: string) => Promise<Awaited<Markup> | undefined>): Promise<ReactNode>;
