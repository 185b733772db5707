import type { Text } from '../language/messages';
import { type Context, type WriteContext } from '../runtime/context';
export interface NoticeKind {
    name: string;
    label: Text;
    mail?: 'instant' | 'daily' | 'none';
    waits?: boolean | 'untilRead';
    quietHours?: number;
    isOffered?(scope: Context['scope']): boolean;
    visibleKeys?(context: Context, keys: string[]): Promise<string[]>;
}
export interface Recipients {
    accounts?: string[];
    permission?: string;
    roles?: string[];
    owners?: boolean;
    except?: string[];
    includeActor?: boolean;
}
export type NoticeValue = string | number | boolean | {
    label: Text;
    module?: string;
};
export interface Notice {
    kind: NoticeKind;
    to: Recipients;
    record?: {
        resource: string;
        id?: string;
    };
    message?: string;
    values?: Record<string, NoticeValue>;
    text?: string;
    link?: string;
    key?: string;
    skipsMail?: boolean;
}
interface Inbox {
    component: string;
    countUnread(context: Context): Promise<number>;
    deliver(context: WriteContext, notice: Notice): Promise<void>;
    settle(context: WriteContext, kind: NoticeKind, keys: string[]): Promise<string[]>;
    withdraw(context: WriteContext, kind: NoticeKind, keys: string[]): Promise<void>;
}
export declare const noticeKinds: import("../slots/slots").Slot<NoticeKind>;
export declare const inboxes: import("../slots/slots").Slot<Inbox>;
export declare function noticeKind(name: string, definition: Omit<NoticeKind, 'name'>): NoticeKind;
export declare function notify(context: Context, notice: Notice): Promise<void>;
export declare function settleNotices(context: Context, kind: NoticeKind, keys: string[]): Promise<string[]>;
export declare function withdrawNotices(context: Context, kind: NoticeKind, keys: string[]): Promise<void>;
export declare function findInbox({ app, }: Context): Promise<{
    module: string;
    value: Inbox;
} | undefined>;
export declare function noticeKeyOf({ resource, id }: {
    resource: string;
    id: string;
}): string;
export {};
