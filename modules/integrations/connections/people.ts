import { msg, personalData, t, typedAddresses } from '@/lib';
import { connectionTable } from '../schema';

const { account, lastError } = connectionTable;

const accounts = typedAddresses('integrations.connections', msg('Connections'), [
  account,
  lastError,
]);

/** The site depends on a connection, so only a person may end it. */
export const peopleInConnections = personalData.fill({
  ...accounts,
  async find(context, subject) {
    const { count } = await accounts.find(context, subject);
    const stays = t('A connection still uses this person’s account elsewhere. Disconnect it.');
    return { count, unreached: count > 0 ? [stays] : [] };
  },
});
