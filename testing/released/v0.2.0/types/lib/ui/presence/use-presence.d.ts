import { type Presence } from '../../presence/shared';
import type { Row } from '../../resources/model/description';
export interface LivePresence extends Presence {
    isWatching: boolean;
    share: (changes: Row) => void;
}
export declare function usePresence(resourceName: string, id: string | undefined): LivePresence;
