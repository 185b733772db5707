import type { ReactNode } from 'react';
import type { CellProps } from './resource/field-value';
export declare function DownloadLink({ value }: Pick<CellProps, 'value'>): ReactNode;
