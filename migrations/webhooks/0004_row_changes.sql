-- Subscriptions and deliveries move to the kernel's capture, whole and in their order.
LOCK TABLE keelson.webhooks_deliveries;

INSERT INTO keelson.kernel_row_subscriptions
  (id, module, operations, is_active, content_type, type_lookup, relation, known_columns, secret_columns)
SELECT id, 'webhooks', operations, status <> 'disabled', content_type, type_lookup, relation, known_columns, secret_columns
FROM keelson.webhooks_subscriptions;

INSERT INTO keelson.kernel_row_changes (id, module, subscription_id, position, row_key, former_key, type, payload, depth,
  status, attempt_count, attempts_before_replay, attempts, error, next_attempt_at, created_at)
OVERRIDING SYSTEM VALUE
SELECT id, 'webhooks', subscription_id, position, row_key, former_key, type, payload, depth,
  status, attempt_count, attempts_before_replay, attempts, error, next_attempt_at, created_at
FROM keelson.webhooks_deliveries;
SELECT setval('keelson.kernel_row_changes_position_seq', max(position)) FROM keelson.kernel_row_changes;

-- Triggers follow a function that is renamed, so theirs becomes the kernel's, and no table of a user
-- has to be locked or owned. A rule's trigger, if there is one already, is put back at the start.
DO $$
DECLARE
  definition text := pg_get_functiondef('keelson.capture_row'::regproc);
BEGIN
  DROP FUNCTION keelson.capture_row CASCADE;
  ALTER FUNCTION keelson.webhooks_capture RENAME TO capture_row;
  EXECUTE definition;
END
$$;
DROP FUNCTION keelson.webhooks_plan, keelson.webhooks_record, keelson.webhooks_as_strings, keelson.webhooks_is_wide;

DROP TABLE "keelson"."webhooks_deliveries";
-- For SQL that was written against the table.
CREATE VIEW keelson.webhooks_deliveries AS
SELECT id, subscription_id, position, row_key, former_key, type, payload, depth, status, attempt_count, attempts, error,
  next_attempt_at, created_at
FROM keelson.kernel_row_changes WHERE module = 'webhooks';

ALTER TABLE "keelson"."webhooks_subscriptions" DROP COLUMN "relation";
ALTER TABLE "keelson"."webhooks_subscriptions" DROP COLUMN "known_columns";
ALTER TABLE "keelson"."webhooks_subscriptions" DROP COLUMN "secret_columns";
ALTER TABLE "keelson"."webhooks_subscriptions" DROP COLUMN "type_lookup";
ALTER TABLE "keelson"."webhooks_subscriptions" DROP COLUMN "signature";
ALTER TABLE "keelson"."webhooks_subscriptions" DROP COLUMN "sent_columns";
ALTER TABLE "keelson"."webhooks_subscriptions" DROP COLUMN "wide_columns";
ALTER TABLE "keelson"."webhooks_subscriptions" DROP COLUMN "key_columns";
ALTER TABLE "keelson"."webhooks_subscriptions" DROP COLUMN "has_own_types";
