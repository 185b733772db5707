export declare const samplesAreThere: boolean;
export declare function sample(path: string): string;
