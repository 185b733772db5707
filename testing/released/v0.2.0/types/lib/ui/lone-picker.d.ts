import type { ReactNode } from 'react';
import type { FieldDescription } from '../resources/model/description';
export type PickerOffer = Pick<FieldDescription, 'name' | 'label' | 'relation' | 'choices' | 'placeholder'>;
interface LonePickerProps extends PickerOffer {
    value: string | null;
    labels?: Record<string, string>;
    onChange: (value: string | null) => void;
}
export declare function LonePicker({ value, labels, onChange, ...offer }: LonePickerProps): ReactNode;
export {};
