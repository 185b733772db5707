import type { ReactNode } from 'react';
import type { Json } from '../resources/model/description';
export declare function JsonChanges({ before, after }: {
    before: Json;
    after: Json;
}): ReactNode;
