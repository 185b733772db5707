import { type FillTarget, idSql, load, momentSql } from '../filled/bulk';

const TENANTS = 20;
const EDITORS = 10;

/** Every account is a User with a session. Half have a tenant, and only the oldest are Editors. */
export default async function fill({ sql, rows }: FillTarget): Promise<void> {
  const accounts = rows / 10;
  await load(
    sql,
    ['users_accounts', 'users_memberships', 'users_sessions'],
    `insert into keelson.users_tenants (id, name)
       select ${idSql('n')}, 'Tenant ' || n from generate_series(0, ${TENANTS - 1}) n;
     insert into keelson.users_roles (id, name) values (${idSql('1')}, 'Editor');
     insert into keelson.users_accounts (id, email, first_name, last_name, active, tenant_id, created_at)
       select ${idSql('n')}, 'person' || n || '@example.com', 'Ada ' || n % 389, initcap(left(md5(n::text), 8)),
         n % 100 <> 0, case when n % 2 = 0 then ${idSql(`n / 2 % ${TENANTS}`)} end, ${momentSql(accounts, 700)}
       from generate_series(1, ${accounts}) n;
     insert into keelson.users_memberships (account_id, role_id)
       select ${idSql('n')}, id from generate_series(1, ${accounts}) n, keelson.users_roles
       where name = 'User' or name = 'Editor' and n <= ${EDITORS};
     insert into keelson.users_sessions (id, token_hash, account_id, expires_at, last_used_at)
       select ${idSql('n')}, 'no token ' || n, ${idSql('n')}, now() + interval '30 days', now()
       from generate_series(1, ${accounts}) n`,
  );
}
