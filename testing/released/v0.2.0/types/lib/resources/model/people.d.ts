export interface PeopleOptions<Name extends string = string> {
    email?: Name | Name[];
    account?: Name | Name[];
    name?: Name | Name[];
    erase: 'delete' | {
        blank: Name[];
    };
}
export declare function fieldsNamedBy({ email, account, name, erase }: PeopleOptions): string[];
export declare function checkedPeople(resource: string, fields: {
    name: string;
}[], people: PeopleOptions | false | undefined): PeopleOptions | false | undefined;
