export interface Excerpt {
    before: string;
    differing: string;
    after: string;
}
export declare function excerptOf(text: string, other: string): Excerpt;
