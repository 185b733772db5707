import { type ReactNode } from 'react';
export declare function CrumbProvider({ children }: {
    children: ReactNode;
}): ReactNode;
export declare function Crumb({ label }: {
    label: string;
}): null;
export declare function Breadcrumbs(): ReactNode;
