import { type ReactNode } from 'react';
import type { PlaceholderOffer } from '../../placeholder-picker';
import type { InputProps } from '../input-props';
interface RichTextProps extends InputProps {
    forMarkdown?: boolean;
    withLayout?: boolean;
    publicImages?: boolean;
    placeholders?: PlaceholderOffer;
}
export default function RichTextInput(props: RichTextProps): ReactNode;
export {};
