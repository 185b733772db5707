import { expect, test } from 'vitest';
import config from '@/keelson.config';
import { SUBSCRIPTIONS } from '../shared';
import { webhookSite } from '../testing/webhook-site';
import { followTables } from './follow';

const TABLE = 'keelson.entities_records';
const hasEntities = config.modules.some(({ key }) => key === 'entities');
const withEntities = test.runIf(hasEntities);
const site = await webhookSite({ enable: hasEntities ? ['webhooks', 'entities'] : [] });
const { owner } = site;

for (const name of hasEntities ? ['opening', 'applicant'] : []) {
  await owner.create('entities.definitions', { name, displayName: name });
}
const seenBy = ({ receiver }) =>
  receiver.events
    .map(
      (event) => `${event.content_type} ${event.type} ${(event.record ?? event.old_record).title}`,
    )
    .sort();

withEntities(
  'a subscription to a type gets no other’s records, and every payload names its type',
  async () => {
    const [openings, all] = [
      await site.subscribe(TABLE, { contentType: 'opening' }),
      await site.subscribe(TABLE),
    ];
    // As one that was made before types were told apart.
    await site.sql`update keelson.kernel_row_subscriptions set type_lookup = null where id = ${all.id}`;
    await followTables(site.system);

    const cook = await owner.create('entities.opening.data', { title: 'Cook' });
    await owner.create('entities.applicant.data', { title: 'Ada' });
    await owner.delete('entities.opening.data', cook.id);
    await site.deliver();
    expect(seenBy(openings)).toEqual(['opening DELETE Cook', 'opening INSERT Cook']);
    expect(seenBy(all)).toEqual(['applicant INSERT Ada', ...seenBy(openings)]);

    await owner.send('POST', `${openings.path}/test`);
    expect(openings.receiver.events.at(-1)).toMatchObject({
      type: 'TEST',
      content_type: 'opening',
    });
  },
);

withEntities(
  'whoever may read one type may subscribe to that, and sees no other’s payloads',
  async () => {
    const recruiter = await site.callerWith('webhooks', 'entities.opening.data.read');
    const applicants = await site.subscribe(TABLE, { contentType: 'applicant' });
    const values = {
      name: 'Jobs',
      table: TABLE,
      operations: ['INSERT'],
      url: applicants.receiver.url,
    };
    const statusFor = async (contentType) =>
      (await recruiter.send('POST', '/webhooks/subscriptions', { ...values, contentType })).status;
    expect([
      await statusFor('applicant'),
      await statusFor('unknown'),
      await statusFor(null),
    ]).toEqual([403, 403, 403]);
    expect((await recruiter.send('GET', '/webhooks/tables')).body.data).toMatchObject([
      { table: TABLE, needsContentType: true, contentTypes: [{ name: 'opening' }] },
    ]);

    await owner.create('entities.applicant.data', { title: 'Grace' });
    const [{ id }] = await applicants.log();
    expect((await recruiter.send('GET', `/webhooks/deliveries/${id}/attempts`)).status).toBe(403);
    const own = await recruiter.create(SUBSCRIPTIONS, { ...values, contentType: 'opening' });
    await expect(
      recruiter.update(SUBSCRIPTIONS, own.id, { contentType: null }),
    ).rejects.toMatchObject({ status: 422 });
  },
);

withEntities.each([TABLE, 'keelson.users_roles'])(
  'a type that %s does not hold is refused',
  async (table) => {
    await expect(site.subscribe(table, { contentType: 'unknown' })).rejects.toMatchObject({
      errors: [{ field: 'contentType' }],
    });
  },
);
