import type { ReactNode } from 'react';
import type { Layout } from '../../resources/model/description';
import type { SettingsForm } from '../../settings/operations';
interface SettingsEditorProps {
    module: string;
    initial: {
        data: SettingsForm;
    };
    layout?: Layout[];
}
export declare function SettingsEditor({ module, initial, layout }: SettingsEditorProps): ReactNode;
export {};
