import type { ReactNode } from 'react';
import type { ChartData } from '../registry/widgets';
interface ChartProps {
    title: string;
    chart: ChartData;
}
export default function Chart({ title, chart }: ChartProps): ReactNode;
export {};
