import type { Choice, FieldDescription } from '../../resources/model/description';
interface OptionLabels {
    labelOf: (value: string) => string;
    remember: (choice: Choice) => void;
}
export declare function useOptionLabels(field: FieldDescription, values: string[], known?: Record<string, string>): OptionLabels;
export {};
