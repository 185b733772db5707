import { type Operation } from '../operations/operation';
import { type Settings } from './settings';
export type { SettingsForm } from './outputs';
export declare function settingsOperations(definition: Settings): Operation[];
