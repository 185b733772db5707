import { z } from 'zod';
export declare const chartDataOutput: z.ZodObject<{
    type: z.ZodEnum<{
        bar: "bar";
        line: "line";
    }>;
    labels: z.ZodArray<z.ZodString>;
    series: z.ZodArray<z.ZodObject<{
        name: z.ZodString;
        values: z.ZodArray<z.ZodNumber>;
        tone: z.ZodOptional<z.ZodLiteral<"danger">>;
        texts: z.ZodOptional<z.ZodArray<z.ZodString>>;
    }, z.core.$strip>>;
    asShares: z.ZodOptional<z.ZodBoolean>;
    hrefs: z.ZodOptional<z.ZodArray<z.ZodString>>;
    note: z.ZodOptional<z.ZodString>;
    empty: z.ZodOptional<z.ZodString>;
}, z.core.$strip>;
export type ChartData = z.output<typeof chartDataOutput>;
export declare const figureOutput: z.ZodObject<{
    label: z.ZodString;
    value: z.ZodUnion<readonly [z.ZodString, z.ZodNumber]>;
    note: z.ZodOptional<z.ZodString>;
    href: z.ZodOptional<z.ZodString>;
}, z.core.$strip>;
export type Figure = z.output<typeof figureOutput>;
export declare const tableDataOutput: z.ZodObject<{
    columns: z.ZodArray<z.ZodString>;
    numeric: z.ZodOptional<z.ZodArray<z.ZodNumber>>;
    rows: z.ZodArray<z.ZodObject<{
        cells: z.ZodArray<z.ZodNullable<z.ZodUnion<readonly [z.ZodString, z.ZodNumber]>>>;
        href: z.ZodOptional<z.ZodString>;
    }, z.core.$strip>>;
    empty: z.ZodOptional<z.ZodString>;
}, z.core.$strip>;
export type TableData = z.output<typeof tableDataOutput>;
export declare const destinationOutput: z.ZodObject<{
    label: z.ZodString;
    href: z.ZodString;
    note: z.ZodOptional<z.ZodString>;
    icon: z.ZodOptional<z.ZodArray<z.ZodTuple<[z.ZodString, z.ZodRecord<z.ZodString, z.ZodString>], null>>>;
}, z.core.$strip>;
export type Destination = z.output<typeof destinationOutput>;
export declare const findingsOutput: z.ZodObject<{
    records: z.ZodArray<z.ZodObject<{
        label: z.ZodString;
        href: z.ZodString;
        note: z.ZodOptional<z.ZodString>;
        icon: z.ZodOptional<z.ZodArray<z.ZodTuple<[z.ZodString, z.ZodRecord<z.ZodString, z.ZodString>], null>>>;
    }, z.core.$strip>>;
    unsearched: z.ZodArray<z.ZodObject<{
        label: z.ZodString;
        href: z.ZodString;
        note: z.ZodOptional<z.ZodString>;
        icon: z.ZodOptional<z.ZodArray<z.ZodTuple<[z.ZodString, z.ZodRecord<z.ZodString, z.ZodString>], null>>>;
    }, z.core.$strip>>;
}, z.core.$strip>;
export type Findings = z.output<typeof findingsOutput>;
declare const siteOutput: z.ZodObject<{
    name: z.ZodString;
    accentColor: z.ZodString;
    palette: z.ZodOptional<z.ZodObject<{
        accent: z.ZodString;
        text: z.ZodString;
        onLight: z.ZodString;
        onDark: z.ZodString;
    }, z.core.$strip>>;
    logo: z.ZodOptional<z.ZodString>;
    darkLogo: z.ZodOptional<z.ZodString>;
    favicon: z.ZodOptional<z.ZodString>;
}, z.core.$strip>;
export type Site = z.output<typeof siteOutput>;
declare const viewerOutput: z.ZodObject<{
    id: z.ZodString;
    email: z.ZodString;
    name: z.ZodString;
    roles: z.ZodArray<z.ZodString>;
    isOwner: z.ZodBoolean;
    tenant: z.ZodOptional<z.ZodObject<{
        id: z.ZodString;
        name: z.ZodString;
    }, z.core.$strip>>;
    viewingAs: z.ZodOptional<z.ZodString>;
}, z.core.$strip>;
export type Viewer = z.output<typeof viewerOutput>;
declare const areaOutput: z.ZodEnum<{
    account: "account";
    admin: "admin";
    settings: "settings";
}>;
export type Area = z.output<typeof areaOutput>;
declare const matchOutput: z.ZodUnion<readonly [z.ZodLiteral<"exact">, z.ZodLiteral<"prefix">, z.ZodObject<{
    pattern: z.ZodString;
}, z.core.$strip>]>;
export type Match = z.output<typeof matchOutput>;
declare const flatItem: z.ZodObject<{
    id: z.ZodString;
    label: z.ZodString;
    href: z.ZodString;
    icon: z.ZodOptional<z.ZodArray<z.ZodTuple<[z.ZodString, z.ZodRecord<z.ZodString, z.ZodString>], null>>>;
    badge: z.ZodOptional<z.ZodString>;
    match: z.ZodUnion<readonly [z.ZodLiteral<"exact">, z.ZodLiteral<"prefix">, z.ZodObject<{
        pattern: z.ZodString;
    }, z.core.$strip>]>;
    subtabs: z.ZodEnum<{
        always: "always";
        whenActive: "whenActive";
    }>;
    highlightWithSubtabs: z.ZodBoolean;
}, z.core.$strip>;
export interface NavigationItem extends z.output<typeof flatItem> {
    children: NavigationItem[];
}
declare const navigationGroupOutput: z.ZodObject<{
    id: z.ZodString;
    label: z.ZodOptional<z.ZodString>;
    folded: z.ZodOptional<z.ZodBoolean>;
    items: z.ZodArray<z.ZodType<NavigationItem, unknown, z.core.$ZodTypeInternals<NavigationItem, unknown>>>;
}, z.core.$strip>;
export type NavigationGroup = z.output<typeof navigationGroupOutput>;
declare const navigationOutput: z.ZodRecord<z.ZodEnum<{
    account: "account";
    admin: "admin";
    settings: "settings";
}>, z.ZodArray<z.ZodObject<{
    id: z.ZodString;
    label: z.ZodOptional<z.ZodString>;
    folded: z.ZodOptional<z.ZodBoolean>;
    items: z.ZodArray<z.ZodType<NavigationItem, unknown, z.core.$ZodTypeInternals<NavigationItem, unknown>>>;
}, z.core.$strip>>>;
export type Navigation = z.output<typeof navigationOutput>;
declare const bannerOutput: z.ZodObject<{
    id: z.ZodString;
    text: z.ZodString;
    link: z.ZodOptional<z.ZodObject<{
        label: z.ZodString;
        href: z.ZodString;
    }, z.core.$strip>>;
    action: z.ZodOptional<z.ZodObject<{
        label: z.ZodString;
        post: z.ZodString;
        href: z.ZodString;
    }, z.core.$strip>>;
    tenantAware: z.ZodOptional<z.ZodBoolean>;
    under: z.ZodOptional<z.ZodArray<z.ZodString>>;
}, z.core.$strip>;
export type Banner = z.output<typeof bannerOutput>;
declare const addressesOutput: z.ZodObject<{
    signIn: z.ZodString;
    signOut: z.ZodString;
    shell: z.ZodString;
    shortcuts: z.ZodString;
    search: z.ZodString;
}, z.core.$strip>;
export type Addresses = z.output<typeof addressesOutput>;
declare const workingSetOutput: z.ZodObject<{
    changeSet: z.ZodOptional<z.ZodString>;
    name: z.ZodString;
    status: z.ZodString;
    resources: z.ZodArray<z.ZodString>;
    bar: z.ZodString;
}, z.core.$strip>;
export type WorkingSet = z.output<typeof workingSetOutput>;
export declare const shellViewOutput: z.ZodObject<{
    site: z.ZodObject<{
        name: z.ZodString;
        accentColor: z.ZodString;
        palette: z.ZodOptional<z.ZodObject<{
            accent: z.ZodString;
            text: z.ZodString;
            onLight: z.ZodString;
            onDark: z.ZodString;
        }, z.core.$strip>>;
        logo: z.ZodOptional<z.ZodString>;
        darkLogo: z.ZodOptional<z.ZodString>;
        favicon: z.ZodOptional<z.ZodString>;
    }, z.core.$strip>;
    viewer: z.ZodObject<{
        id: z.ZodString;
        email: z.ZodString;
        name: z.ZodString;
        roles: z.ZodArray<z.ZodString>;
        isOwner: z.ZodBoolean;
        tenant: z.ZodOptional<z.ZodObject<{
            id: z.ZodString;
            name: z.ZodString;
        }, z.core.$strip>>;
        viewingAs: z.ZodOptional<z.ZodString>;
    }, z.core.$strip>;
    navigation: z.ZodRecord<z.ZodEnum<{
        account: "account";
        admin: "admin";
        settings: "settings";
    }>, z.ZodArray<z.ZodObject<{
        id: z.ZodString;
        label: z.ZodOptional<z.ZodString>;
        folded: z.ZodOptional<z.ZodBoolean>;
        items: z.ZodArray<z.ZodType<NavigationItem, unknown, z.core.$ZodTypeInternals<NavigationItem, unknown>>>;
    }, z.core.$strip>>>;
    isShortened: z.ZodOptional<z.ZodBoolean>;
    banners: z.ZodArray<z.ZodObject<{
        id: z.ZodString;
        text: z.ZodString;
        link: z.ZodOptional<z.ZodObject<{
            label: z.ZodString;
            href: z.ZodString;
        }, z.core.$strip>>;
        action: z.ZodOptional<z.ZodObject<{
            label: z.ZodString;
            post: z.ZodString;
            href: z.ZodString;
        }, z.core.$strip>>;
        tenantAware: z.ZodOptional<z.ZodBoolean>;
        under: z.ZodOptional<z.ZodArray<z.ZodString>>;
    }, z.core.$strip>>;
    rights: z.ZodString;
    modules: z.ZodArray<z.ZodString>;
    addresses: z.ZodObject<{
        signIn: z.ZodOptional<z.ZodString>;
        signOut: z.ZodOptional<z.ZodString>;
        shell: z.ZodOptional<z.ZodString>;
        shortcuts: z.ZodOptional<z.ZodString>;
        search: z.ZodOptional<z.ZodString>;
    }, z.core.$strip>;
    pins: z.ZodOptional<z.ZodArray<z.ZodObject<{
        id: z.ZodString;
        name: z.ZodString;
        resource: z.ZodString;
        query: z.ZodString;
    }, z.core.$strip>>>;
    sharesViews: z.ZodOptional<z.ZodLiteral<true>>;
    workingSet: z.ZodOptional<z.ZodObject<{
        changeSet: z.ZodOptional<z.ZodString>;
        name: z.ZodString;
        status: z.ZodString;
        resources: z.ZodArray<z.ZodString>;
        bar: z.ZodString;
    }, z.core.$strip>>;
    inbox: z.ZodOptional<z.ZodObject<{
        unread: z.ZodNumber;
        panel: z.ZodString;
    }, z.core.$strip>>;
    imageLibrary: z.ZodOptional<z.ZodString>;
}, z.core.$strip>;
export type ShellView = z.output<typeof shellViewOutput>;
export declare const listedPermissionOutput: z.ZodObject<{
    key: z.ZodString;
    icon: z.ZodOptional<z.ZodString>;
    description: z.ZodOptional<z.ZodString>;
    label: z.ZodString;
    module: z.ZodString;
}, z.core.$strip>;
export type ListedPermission = z.output<typeof listedPermissionOutput>;
export {};
