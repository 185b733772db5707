export declare function useAddress(): string;
