import { type ReactNode } from 'react';
import type { Json } from '../../resources/model/description';
import type { InputProps } from './input-props';
export interface StepItem<Step> {
    id: string;
    step: Step;
    isOpen?: boolean;
    problem?: string;
}
interface Steps<Step> {
    items: StepItem<Step>[];
    readOnly: boolean;
    change(items: StepItem<Step>[]): void;
    add(steps: Step[]): void;
    toggle(position: number): void;
}
export declare function useSteps<Step extends Json>(input: InputProps): Steps<Step>;
interface StepListProps<Step> {
    steps: Steps<Step>;
    nameOf: (item: StepItem<Step>) => string;
    heading: (item: StepItem<Step>) => ReactNode;
    mayRemove?: (item: StepItem<Step>) => Promise<boolean>;
    children: (item: StepItem<Step>, position: number) => ReactNode;
}
export declare function StepList<Step>(props: StepListProps<Step>): ReactNode;
export {};
