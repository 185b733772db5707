import type { PublicOptions } from '../model/public';
import type { FieldOf, ListedOf, RecordOf } from '../model/record-types';
import type { Resource } from './resource';
export declare function withPublic<Of extends Resource, Name extends FieldOf<Of>>(resource: Of, options: Omit<PublicOptions, 'fields'> & {
    fields: Name[];
}): Resource & {
    readonly types?: {
        public: {
            record: {
                [Key in Name]: RecordOf<Of>[Key];
            };
            listed: {
                [Key in Name & keyof ListedOf<Of>]: ListedOf<Of>[Key];
            };
        };
    };
};
export declare function checkedPublic(resource: Resource, options: PublicOptions): PublicOptions;
