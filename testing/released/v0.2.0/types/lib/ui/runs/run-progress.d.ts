import { type ReactNode } from 'react';
import type { RunView } from '../../runs/shared';
interface RunProgressProps {
    run: RunView;
    onCancelled: () => void;
    children?: ReactNode;
}
export declare function RunProgress({ run, onCancelled, children }: RunProgressProps): ReactNode;
export {};
