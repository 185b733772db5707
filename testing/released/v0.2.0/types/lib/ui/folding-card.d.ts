import type { ReactNode } from 'react';
interface FoldingCardProps {
    handle: ReactNode;
    heading: ReactNode;
    actions?: ReactNode;
    isOpen: boolean;
    onToggle: () => void;
    children?: ReactNode;
}
export declare function FoldingCard(props: FoldingCardProps): ReactNode;
export {};
