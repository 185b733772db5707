export declare const OptionList: import("react").ComponentType<import("./option-list").OptionListProps>;
