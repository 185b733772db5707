import { type FillTarget, idSql, load, momentSql } from '../filled/bulk';

const LISTS = 10;
const RECIPIENTS = 10_000;

/** Members who joined over two years, and half as many deliveries, in broadcasts of 10,000. */
export default async function fill({ sql, rows }: FillTarget): Promise<void> {
  const deliveries = rows / 2;
  await load(
    sql,
    ['newsletters_members', 'newsletters_deliveries', 'newsletters_counts'],
    `insert into keelson.newsletters_lists (id, name, slug)
       select ${idSql('n')}, 'List ' || n, 'list-' || n from generate_series(0, ${LISTS - 1}) n;
     insert into keelson.newsletters_members (id, list_id, email, name, status, consent_at, consent_method, left_at, left_by, created_at)
       select ${idSql('n')}, ${idSql(`n % ${LISTS}`)}, 'reader' || n || '@example.com', 'Reader ' || n,
         case when has_left then 'unsubscribed' else 'subscribed' end, moment, 'form',
         case when has_left then moment end, case when has_left then 'link' end, moment
       from generate_series(1, ${rows}) n,
         lateral (select n % 23 = 0 as has_left, ${momentSql(rows, 700)} as moment) story;
     select keelson.newsletters_recount();
     insert into keelson.newsletters_broadcasts (id, list_id, subject, markdown, status, recipients, started_at, finished_at)
       select ${idSql('n')}, ${idSql(`n % ${LISTS}`)}, 'Issue ' || n, 'Hello.', 'sent', ${RECIPIENTS}, now() - interval '1 hour', now()
       from generate_series(0, ${Math.ceil(deliveries / RECIPIENTS) - 1}) n;
     insert into keelson.newsletters_deliveries (id, broadcast_id, email, status, log_id, sent_at)
       select ${idSql('n')}, ${idSql(`n / ${RECIPIENTS}`)}, 'reader' || n || '@example.com', 'sent', ${idSql('n + 1')},
         now() - interval '1 hour' * (1 - n % ${RECIPIENTS} / ${RECIPIENTS}.0)
       from generate_series(0, ${deliveries - 1}) n`,
  );
}
