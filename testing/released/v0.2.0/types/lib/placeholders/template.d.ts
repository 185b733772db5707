import { type Placeholder } from '../values/placeholders';
export interface Opening {
    type: 'open';
    name: string;
    attributes: Record<string, string>;
}
export interface Block {
    type: 'if' | 'each' | 'row';
    path: string;
    source: string;
    comparison?: {
        equals: boolean;
        value: string;
    };
    parts: Part[];
    otherwise?: Part[];
}
export type Part = {
    type: 'text';
    text: string;
} | ({
    type: 'value';
} & Placeholder) | Opening | {
    type: 'close';
} | Block;
export interface TemplateOptions {
    isHtml?: boolean;
    field?: string;
}
export declare function parseTemplate(template: string, options?: TemplateOptions): Part[];
export declare function placeholderPaths(template: string, options?: TemplateOptions): string[];
export declare function pathsIn(parts: Part[], enters?: (_: Block) => boolean): string[];
