import type { Resource } from '../../resources/define/resource';
import type { WriteContext } from '../../runtime/context';
import { slot } from '../../slots/slots';

/** Hears of an import into any resource once its rows are written, in its transaction, even while its module is off. */
export const afterImport =
  slot<(context: WriteContext, resource: Resource) => Promise<void>>('kernel.afterImport');
