export declare function unlessMissing<Value>(work: Promise<Value>): Promise<Value | undefined>;
export declare function unlessRefused<Value>(work: Promise<Value>): Promise<Value | undefined>;
