export declare function useLeaveGuard(isActive: boolean): void;
