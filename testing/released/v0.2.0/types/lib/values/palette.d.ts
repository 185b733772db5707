export interface Palette {
    accent: string;
    text: string;
    onLight: string;
    onDark: string;
}
export declare const DEFAULT_ACCENT = "#4f46e5";
export declare function paletteOf(color: string): Palette;
