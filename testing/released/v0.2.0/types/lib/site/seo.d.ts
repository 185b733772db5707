import type { Metadata } from 'next';
import type { Seo } from '../db/columns';
import type { FieldOptions } from '../resources/model/declaration';
import { type Slugs } from './addresses';
export interface SeoPage extends Slugs {
    pattern: string;
    lang?: string;
    title?: string;
    description?: string | null;
    image?: string | null;
    seo?: Seo | null;
    type?: 'website' | 'article';
}
export interface SeoSite {
    name: string;
    appUrl: string;
    languages: string[];
}
export declare function seoField<Name extends string = never>(options?: Pick<FieldOptions<Name>, 'label' | 'translated' | 'publicFiles'>): FieldOptions<NoInfer<Name>>;
export declare function metadataOf(page: SeoPage, { name, appUrl, languages }: SeoSite): Metadata;
