import type { FieldDefinition } from './definition';
export declare const SEO_TEXTS: {
    group: {
        label: "Search and sharing";
    };
    title: {
        label: "Title in search results";
        help: "About 60 characters are shown. Left empty, it is the page’s own.";
    };
    description: {
        label: "Description in search results";
        help: "About 160 characters are shown.";
    };
    image: {
        label: "Image for sharing";
        help: "Shown with links to the page.";
    };
    noindex: {
        label: "Hide from search engines";
    };
};
export declare function seoGroup(say?: (text: string) => string): FieldDefinition;
