import { type FillTarget, idSql, load, momentSql } from '../filled/bulk';

const DAYS = 365;
const CHANGES_PER_TRANSACTION = 4;
// Above the ids that the running server hands out.
const FIRST_STATEMENT = 1e9;

/** Changes to accounts, modelled on the first real one. Each transaction has its action and request. */
export default async function fill({ sql, rows }: FillTarget): Promise<void> {
  const transactions = rows / CHANGES_PER_TRANSACTION;
  const each = `generate_series(1, ${transactions}) n`;
  const [moment, actor] = [momentSql(transactions, DAYS), idSql('1 + n % 50')];
  const origin = `'admin', ${actor}, 'Ada ' || n % 50, 'api', 'req_' || n`;
  const isRefused = 'n % 1000 = 0';
  await load(
    sql,
    ['audit_transactions', 'audit_statements', 'audit_changes', 'audit_actions', 'audit_activity'],
    `create temporary table model on commit drop as
       select change.table_id, layout.id as layout_id, row_after
       from keelson.audit_changes change join keelson.audit_layouts layout using (table_id)
       where table_name = 'users_accounts' limit 1;
     analyze model;
     insert into keelson.audit_transactions (id, occurred_at, actor_type, actor_id, actor_name, source, request_id, database_role)
       select ${idSql('n')}, ${moment}, ${origin}, current_user from ${each};
     insert into keelson.audit_statements (id, transaction_id, table_id, layout_id, op, captured_at, row_count, actor_type, actor_id)
       select ${FIRST_STATEMENT} + n, ${idSql('n')}, table_id, layout_id, 'update', ${moment}, ${CHANGES_PER_TRANSACTION}, 'admin', ${actor}
       from model, ${each};
     insert into keelson.audit_changes (statement_id, position, table_id, captured_at, key, row_after, row_before, changed)
       select ${FIRST_STATEMENT} + n, position, table_id, ${moment}, array[account]::text,
         account::text || row_after[2:], '{NULL,former@example.com}', '{2}'
       from model, ${each}, generate_series(1, ${CHANGES_PER_TRANSACTION}) position,
         lateral (select ${idSql(`1 + (n * ${CHANGES_PER_TRANSACTION} + position) % ${rows / 10}`)} as account) changed;
     insert into keelson.audit_actions (id, action, status, module, verb, resource_type, resource_id, transaction_id,
         actor_type, actor_id, actor_name, source, request_id, created_at)
       select ${idSql('n')}, 'users.accounts.update', case when ${isRefused} then 'error' else 'ok' end, 'users', 'update',
         'users.accounts', ${idSql(`1 + n % ${rows / 10}`)}, ${idSql('n')}, ${origin}, ${moment}
       from ${each};
     insert into keelson.audit_activity (id, user_id, user_name, action, module, method, path, status_code, request_id, created_at)
       select ${idSql('n')}, ${actor}, 'Ada ' || n % 50, 'users.accounts.update', 'users', 'PATCH', '/api/v1/users/accounts/:id',
         case when ${isRefused} then 403 else 200 end, 'req_' || n, ${moment}
       from ${each}`,
  );
}
