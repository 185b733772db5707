export type { Addresses, Area, Banner, Destination, Findings, Match, Navigation, NavigationGroup, NavigationItem, ShellView, Site, Viewer, WorkingSet, } from './outputs';
export type Icon = [tag: string, attributes: Record<string, string>][];
