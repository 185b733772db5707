import { type ComponentType, type ReactNode } from 'react';
export type ComponentMap = Record<string, ComponentType<never>>;
export declare const ComponentMapContext: import("react").Context<ComponentMap>;
interface NamedComponentProps<Props> {
    id: string;
    props: Props;
    fallback?: ReactNode;
}
export declare function NamedComponent<Props extends object>({ id, props, fallback, }: NamedComponentProps<Props>): ReactNode;
export {};
