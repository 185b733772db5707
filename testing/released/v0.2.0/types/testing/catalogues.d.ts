import type { TestSite } from './site';
type Messages = Record<string, string>;
export declare function useCatalogues({ app }: Pick<TestSite, 'app'>, catalogues: Record<string, Messages>, { forVisitors }?: {
    forVisitors?: string[] | undefined;
}): void;
export {};
