import type { ReactNode } from 'react';
interface PageHeaderProps {
    title: string;
    description?: ReactNode;
    actions?: ReactNode;
}
export declare function PageHeader({ title, description, actions }: PageHeaderProps): ReactNode;
export {};
