import type { Context } from '../runtime/context';
import { type Notice } from './notices';
export declare const failureNotice: import("./notices").NoticeKind;
export declare function notifyOfFailure(context: Context, failure: Omit<Notice, 'kind' | 'to'> & {
    key: string;
}): Promise<void>;
