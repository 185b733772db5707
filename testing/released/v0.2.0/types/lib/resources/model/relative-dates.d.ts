export interface Clock {
    now: number;
    timeZone: string;
}
export interface Span {
    start: string;
    end?: string;
}
export declare function relativeSpan(text: string, { now, timeZone }: Clock, kind: 'date' | 'timestamp' | 'instant', isWholeDay: boolean): Span;
export declare function instantAt(wallClock: number, timeZone: string): number;
