import type { ShellView } from '../../registry/shared';
import type { Place } from './trail';
export declare const ShellContext: import("react").Context<({
    site: {
        name: string;
        accentColor: string;
        palette?: {
            accent: string;
            text: string;
            onLight: string;
            onDark: string;
        } | undefined;
        logo?: string | undefined;
        darkLogo?: string | undefined;
        favicon?: string | undefined;
    };
    viewer: {
        id: string;
        email: string;
        name: string;
        roles: string[];
        isOwner: boolean;
        tenant?: {
            id: string;
            name: string;
        } | undefined;
        viewingAs?: string | undefined;
    };
    navigation: Record<"account" | "admin" | "settings", {
        id: string;
        label?: string | undefined;
        folded?: boolean | undefined;
        items: import("../../registry/outputs").NavigationItem[];
    }[]>;
    isShortened?: boolean | undefined;
    banners: {
        id: string;
        text: string;
        link?: {
            label: string;
            href: string;
        } | undefined;
        action?: {
            label: string;
            post: string;
            href: string;
        } | undefined;
        tenantAware?: boolean | undefined;
        under?: string[] | undefined;
    }[];
    rights: string;
    modules: string[];
    addresses: {
        signIn?: string | undefined;
        signOut?: string | undefined;
        shell?: string | undefined;
        shortcuts?: string | undefined;
        search?: string | undefined;
    };
    pins?: {
        id: string;
        name: string;
        resource: string;
        query: string;
    }[] | undefined;
    sharesViews?: true | undefined;
    workingSet?: {
        changeSet?: string | undefined;
        name: string;
        status: string;
        resources: string[];
        bar: string;
    } | undefined;
    inbox?: {
        unread: number;
        panel: string;
    } | undefined;
    imageLibrary?: string | undefined;
} & Place) | undefined>;
export declare function useShell(): ShellView & Place;
