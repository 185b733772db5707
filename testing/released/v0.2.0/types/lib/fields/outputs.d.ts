import { z } from 'zod';
export declare const lossOutput: z.ZodObject<{
    key: z.ZodString;
    label: z.ZodString;
    cause: z.ZodEnum<{
        removed: "removed";
        unconvertible: "unconvertible";
    }>;
    count: z.ZodNumber;
    altered: z.ZodOptional<z.ZodNumber>;
    examples: z.ZodArray<z.ZodObject<{
        id: z.ZodString;
        label: z.ZodString;
        value: z.ZodString;
        becomes: z.ZodOptional<z.ZodString>;
    }, z.core.$strip>>;
}, z.core.$strip>;
export type Loss = z.output<typeof lossOutput>;
declare const fieldValidationOutput: z.ZodObject<{
    minLength: z.ZodOptional<z.ZodNumber>;
    maxLength: z.ZodOptional<z.ZodNumber>;
    min: z.ZodOptional<z.ZodUnion<readonly [z.ZodNumber, z.ZodString]>>;
    max: z.ZodOptional<z.ZodUnion<readonly [z.ZodNumber, z.ZodString]>>;
    pattern: z.ZodOptional<z.ZodString>;
    message: z.ZodOptional<z.ZodString>;
}, z.core.$strip>;
export type FieldValidation = z.output<typeof fieldValidationOutput>;
declare const fieldTextsOutput: z.ZodObject<{
    label: z.ZodOptional<z.ZodString>;
    help: z.ZodOptional<z.ZodString>;
    placeholder: z.ZodOptional<z.ZodString>;
    section: z.ZodOptional<z.ZodString>;
    message: z.ZodOptional<z.ZodString>;
    options: z.ZodOptional<z.ZodRecord<z.ZodString, z.ZodString>>;
}, z.core.$strip>;
export type FieldTexts = z.output<typeof fieldTextsOutput>;
declare const ownFieldOutput: z.ZodObject<{
    type: z.ZodEnum<{
        blocks: "blocks";
        boolean: "boolean";
        checkbox: "checkbox";
        color: "color";
        date: "date";
        datetime: "datetime";
        email: "email";
        file: "file";
        group: "group";
        image: "image";
        money: "money";
        number: "number";
        radio: "radio";
        relation: "relation";
        repeater: "repeater";
        rich_text: "rich_text";
        select: "select";
        text: "text";
        textarea: "textarea";
        url: "url";
    }>;
    key: z.ZodString;
    label: z.ZodString;
    required: z.ZodOptional<z.ZodBoolean>;
    default: z.ZodOptional<z.ZodCustom<import("..").Json, import("..").Json>>;
    help: z.ZodOptional<z.ZodString>;
    placeholder: z.ZodOptional<z.ZodString>;
    options: z.ZodOptional<z.ZodArray<z.ZodString>>;
    validation: z.ZodOptional<z.ZodObject<{
        minLength: z.ZodOptional<z.ZodNumber>;
        maxLength: z.ZodOptional<z.ZodNumber>;
        min: z.ZodOptional<z.ZodUnion<readonly [z.ZodNumber, z.ZodString]>>;
        max: z.ZodOptional<z.ZodUnion<readonly [z.ZodNumber, z.ZodString]>>;
        pattern: z.ZodOptional<z.ZodString>;
        message: z.ZodOptional<z.ZodString>;
    }, z.core.$strip>>;
    target: z.ZodOptional<z.ZodString>;
    multiple: z.ZodOptional<z.ZodBoolean>;
    publicFiles: z.ZodOptional<z.ZodBoolean>;
    currency: z.ZodOptional<z.ZodString>;
    unique: z.ZodOptional<z.ZodBoolean>;
    indexed: z.ZodOptional<z.ZodBoolean>;
    erase: z.ZodOptional<z.ZodEnum<{
        blank: "blank";
        delete: "delete";
    }>>;
    section: z.ZodOptional<z.ZodString>;
    visibleWhen: z.ZodOptional<z.ZodUnion<readonly [z.ZodObject<{
        field: z.ZodString;
        not: z.ZodOptional<z.ZodBoolean>;
        equals: z.ZodCustom<import("..").Json, import("..").Json>;
    }, z.core.$strip>, z.ZodObject<{
        field: z.ZodString;
        not: z.ZodOptional<z.ZodBoolean>;
        oneOf: z.ZodArray<z.ZodCustom<import("..").Json, import("..").Json>>;
    }, z.core.$strip>]>>;
    translations: z.ZodOptional<z.ZodRecord<z.ZodString, z.ZodObject<{
        label: z.ZodOptional<z.ZodString>;
        help: z.ZodOptional<z.ZodString>;
        placeholder: z.ZodOptional<z.ZodString>;
        section: z.ZodOptional<z.ZodString>;
        message: z.ZodOptional<z.ZodString>;
        options: z.ZodOptional<z.ZodRecord<z.ZodString, z.ZodString>>;
    }, z.core.$strip>>>;
}, z.core.$strip>;
declare const ownBlockOutput: z.ZodObject<{
    key: z.ZodString;
    label: z.ZodString;
    translations: z.ZodOptional<z.ZodRecord<z.ZodString, z.ZodObject<{
        label: z.ZodOptional<z.ZodString>;
    }, z.core.$strip>>>;
}, z.core.$strip>;
export type FieldDefinition = z.output<typeof ownFieldOutput> & {
    fields?: FieldDefinition[];
    blocks?: BlockDefinition[];
};
export type BlockDefinition = z.output<typeof ownBlockOutput> & {
    fields: FieldDefinition[];
};
export declare const fieldDefinitionOutput: z.ZodType<FieldDefinition>;
export {};
