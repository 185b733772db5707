import { type FillTarget, idSql, load, momentSql } from '../filled/bulk';

/** The log of one subscription, which is paused so that nothing is sent. */
export default async function fill({ sql, rows, post }: FillTarget): Promise<void> {
  const deliveries = rows / 2;
  await post('/api/v1/webhooks/subscriptions', {
    name: 'Deleted dimensions',
    // No other fill holds a lock on this table.
    table: 'keelson.storage_dimensions',
    operations: ['DELETE'],
    url: 'https://crm.example.com/hooks',
    status: 'paused',
  });
  await load(
    sql,
    ['kernel_row_changes'],
    `insert into keelson.kernel_row_changes (id, module, subscription_id, row_key, type, payload, status, attempt_count, created_at)
     select ${idSql('n')}, 'webhooks', id, n, 'DELETE', '{"type": "DELETE"}',
       case when n % 1000 = 0 then 'failed' else 'delivered' end, 1, ${momentSql(deliveries, 25)}
     from keelson.webhooks_subscriptions, generate_series(1, ${deliveries}) n`,
  );
}
