import { expectAccessible, open, test } from '../pages/support';
import { expect } from '../support';

const button = (page, name) => page.getByRole('button', { name, exact: true });
const shoot = (page, name) =>
  page.screenshot({ path: test.info().outputPath(`${name}.png`), fullPage: true });

test('a segment is built with a live count, narrows a broadcast, and says when it is broken', async ({
  page,
  api,
  keelson,
  allowConsoleError,
}) => {
  await api('POST', '/system/modules/newsletters/enable', {});
  const [list] = await keelson.sql`
    insert into keelson.newsletters_lists (name, slug) values ('Garden notes', 'garden') returning id`;
  await keelson.sql`
    insert into keelson.newsletters_members (list_id, email, name, attributes)
    select ${list.id}, 'reader' || n || '@example.com', 'Reader ' || n,
      jsonb_build_object('city', case when n < 3 then 'Oslo' else 'Rome' end)
    from generate_series(1, 5) n`;
  const [broadcast] = await keelson.sql`
    insert into keelson.newsletters_broadcasts (list_id, subject, markdown)
    values (${list.id}, 'Frost', 'Cover the beds.') returning id`;

  await open(page, '/admin/newsletters/segments/-/new');
  await expect(page.getByText('5 subscribers')).toBeVisible();
  await page.getByRole('textbox', { name: 'Name' }).fill('In Oslo');
  await button(page, 'Filter').click();
  await expect(page.getByRole('option', { name: 'Has Deliveries…' })).toBeAttached();
  await shoot(page, 'picker');
  await page.getByRole('option', { name: 'Attributes › city' }).click();
  await page.getByRole('textbox', { name: 'Value' }).fill('Oslo');
  await button(page, 'Apply').click();
  await expect(page.getByText('2 subscribers')).toBeVisible();
  await button(page, 'Create segment').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('In Oslo');
  await expect(page.getByRole('link', { name: 'reader2@example.com' })).toBeVisible();
  await expectAccessible(page);
  await shoot(page, 'segment');
  const segmentPage = new URL(page.url()).pathname;

  await open(page, `/admin/newsletters/broadcasts/${broadcast.id}`);
  await page.getByLabel('Only this segment').click();
  await page.getByRole('option', { name: 'In Oslo' }).click();
  await page.getByRole('button', { name: /^Save/ }).click();
  await expect(page.getByText('it goes to 2 subscribers')).toBeVisible();
  await shoot(page, 'broadcast');

  allowConsoleError(/422/);
  await keelson.sql`update keelson.newsletters_segments set filter = '{"town": "Oslo"}'`;
  await page.setViewportSize({ width: 390, height: 800 });
  await open(page, `/admin/newsletters/broadcasts/${broadcast.id}`);
  await expect(page.getByText('The segment “In Oslo” cannot be used.')).toBeVisible();
  await open(page, segmentPage);
  await expect(page.getByText('Its condition on town no longer works.')).toBeVisible();
  await shoot(page, 'broken');
});
