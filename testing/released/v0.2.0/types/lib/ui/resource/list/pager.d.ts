import { type ReactNode } from 'react';
import type { ListPage } from '../../../resources/model/description';
export declare function Pager({ page }: {
    page: ListPage;
}): ReactNode;
