import { onDemand } from '../on-demand';

export const OptionList = onDemand(() => import('./option-list'));
