import * as Radix from 'radix-ui/tabs';
import type { ReactNode } from 'react';
export declare const Tabs: import("react").ForwardRefExoticComponent<Radix.TabsProps & import("react").RefAttributes<HTMLDivElement>>;
export declare function TabList({ className, ...props }: Radix.TabsListProps): ReactNode;
export declare function Tab(props: Radix.TabsTriggerProps): ReactNode;
export declare function TabPanel({ className, ...props }: Radix.TabsContentProps): ReactNode;
