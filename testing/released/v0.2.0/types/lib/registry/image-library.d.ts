export declare const imageLibrary: import("../slots/slots").Slot<{
    component: string;
}>;
