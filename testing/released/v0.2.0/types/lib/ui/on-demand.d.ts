import { type ComponentType } from 'react';
export declare function onDemand<Props extends object>(load: () => Promise<{
    default: ComponentType<Props>;
}>): ComponentType<Props>;
