ALTER TABLE "keelson"."audit_changes" ADD COLUMN "erased" smallint[];

-- Erasing a person puts marks in place of values. The trail stays closed to every other update.

-- Whether `fresh` is `old`, but for marks in place of some of it.
CREATE FUNCTION keelson.audit_is_marked(old text, fresh text) RETURNS boolean LANGUAGE sql IMMUTABLE
RETURN old IS NOT DISTINCT FROM fresh OR coalesce(old COLLATE "C" LIKE
  regexp_replace(regexp_replace(fresh, '[\\%_]', '\\\&', 'g'), '"\[erased\]"|\[erased\]', '%', 'g'), false);

-- Any session can set these, so they count only in those of the trail's owner.
CREATE OR REPLACE FUNCTION keelson.audit_refuse() RETURNS trigger LANGUAGE plpgsql
SET search_path = pg_catalog, pg_temp AS $$
BEGIN
  IF (TG_OP = 'DELETE' AND current_setting('keelson.audit_retention', true) = 'on'
      OR TG_OP = 'UPDATE' AND current_setting('keelson.audit_erasure', true) = 'on'
        AND TG_TABLE_NAME IN ('audit_changes', 'audit_transactions', 'audit_actions', 'audit_activity'))
    AND pg_has_role(session_user, (SELECT relowner FROM pg_class WHERE oid = TG_RELID), 'member')
  THEN RETURN NULL; END IF;
  RAISE EXCEPTION 'The audit trail cannot be changed: % on % is refused.', TG_OP, TG_TABLE_NAME;
END
$$;

-- The arguments name the columns that can take marks.
CREATE FUNCTION keelson.audit_only_marks() RETURNS trigger LANGUAGE plpgsql
SET search_path = pg_catalog, pg_temp AS $$
BEGIN
  IF EXISTS (
    SELECT FROM jsonb_each_text(to_jsonb(OLD)) was JOIN jsonb_each_text(to_jsonb(NEW)) fresh USING (key)
    WHERE was.value IS DISTINCT FROM fresh.value
      AND NOT (key = ANY (TG_ARGV) AND keelson.audit_is_marked(was.value, fresh.value))
  ) THEN RAISE EXCEPTION 'The audit trail cannot be changed: % takes nothing but marks.', TG_TABLE_NAME; END IF;
  RETURN NEW;
END
$$;

CREATE FUNCTION keelson.audit_only_marked_values() RETURNS trigger LANGUAGE plpgsql
SET search_path = pg_catalog, pg_temp AS $$
BEGIN
  IF (NEW.statement_id, NEW.position, NEW.table_id, NEW.captured_at, NEW.changed, array_dims(NEW.row_after), array_dims(NEW.row_before))
      IS DISTINCT FROM (OLD.statement_id, OLD.position, OLD.table_id, OLD.captured_at, OLD.changed, array_dims(OLD.row_after), array_dims(OLD.row_before))
    OR (NEW.erased @> coalesce(OLD.erased, '{}')) IS NOT TRUE
    OR NOT keelson.audit_is_marked(OLD.key, NEW.key) OR NOT keelson.audit_is_marked(OLD.former_key, NEW.former_key)
    OR EXISTS (
      SELECT FROM unnest(OLD.row_after, NEW.row_after, OLD.row_before, NEW.row_before) WITH ORDINALITY AS cell (a, fresh_a, b, fresh_b, place),
        LATERAL (VALUES (a, fresh_a), (b, fresh_b)) AS side (was, fresh)
      WHERE was IS DISTINCT FROM fresh
        AND NOT (place = ANY (NEW.erased) AND (fresh IS NULL OR keelson.audit_is_marked(was, fresh))))
  THEN RAISE EXCEPTION 'The audit trail cannot be changed: % takes nothing but marks.', TG_TABLE_NAME; END IF;
  RETURN NEW;
END
$$;

CREATE TRIGGER only_marks BEFORE UPDATE ON keelson.audit_changes FOR EACH ROW
EXECUTE FUNCTION keelson.audit_only_marked_values();
CREATE TRIGGER only_marks BEFORE UPDATE ON keelson.audit_transactions FOR EACH ROW
EXECUTE FUNCTION keelson.audit_only_marks('actor_name', 'ip_address', 'user_agent');
CREATE TRIGGER only_marks BEFORE UPDATE ON keelson.audit_actions FOR EACH ROW
EXECUTE FUNCTION keelson.audit_only_marks('actor_name', 'ip_address', 'user_agent', 'action', 'verb', 'comment', 'resource_id', 'changes');
CREATE TRIGGER only_marks BEFORE UPDATE ON keelson.audit_activity FOR EACH ROW
EXECUTE FUNCTION keelson.audit_only_marks('user_name', 'ip_address', 'path');

-- A stored row with marks. `places` has the type of each place that is erased, and for JSON, perhaps
-- the only `keys` that are. Readers cast values, so a type that cannot hold the mark gets null.
-- Elsewhere, what matches `pattern` is replaced.
CREATE FUNCTION keelson.audit_marked_row(stored text[], places jsonb, pattern text) RETURNS text[]
LANGUAGE sql IMMUTABLE STRICT AS $$
  SELECT array_agg(regexp_replace(CASE
    WHEN how IS NULL OR value IS NULL OR value = '' THEN value
    WHEN how ->> 'type' IN ('text', 'character varying', 'citext') THEN '[erased]'
    WHEN how ->> 'type' = 'jsonb' AND starts_with(value, '{') THEN (
      SELECT coalesce(jsonb_object_agg(key, CASE WHEN inside <> 'null' AND coalesce(how -> 'keys' ? key, true)
        THEN '"[erased]"' ELSE inside END), '{}')::text
      FROM jsonb_each(value::jsonb) AS entry (key, inside))
    END, pattern, '[erased]', 'gi') ORDER BY place)
  FROM unnest(stored) WITH ORDINALITY AS cell (value, place), LATERAL (SELECT places -> place::text AS how) chosen
$$;

-- The two functions below are the trail's only opening.
CREATE FUNCTION keelson.audit_erase_changes(
  statement_ids bigint[], positions integer[], places_before jsonb, places_after jsonb, pattern text
) RETURNS void LANGUAGE plpgsql SET search_path = pg_catalog, pg_temp AS $$
BEGIN
  PERFORM set_config('keelson.audit_erasure', 'on', true);
  UPDATE keelson.audit_changes c SET
    key = regexp_replace(c.key COLLATE "default", pattern, '[erased]', 'gi'),
    former_key = regexp_replace(c.former_key COLLATE "default", pattern, '[erased]', 'gi'),
    (row_before, row_after, erased) = (
      SELECT marked.row_before, marked.row_after, ARRAY(
        SELECT place FROM generate_subscripts(coalesce(c.row_after, c.row_before), 1) place
        WHERE place = ANY (c.erased)
          OR (c.row_before[place], c.row_after[place]) IS DISTINCT FROM (marked.row_before[place], marked.row_after[place]))
      FROM (SELECT keelson.audit_marked_row(c.row_before, places_before, pattern) AS row_before,
        keelson.audit_marked_row(c.row_after, places_after, pattern) AS row_after OFFSET 0) marked)
  FROM unnest(statement_ids, positions) AS given (statement_id, position)
  WHERE c.statement_id = given.statement_id AND c.position = given.position;
  PERFORM set_config('keelson.audit_erasure', '', true);
END
$$;

-- `own_ids` are the transactions, actions and activity that the person did, which lose who and from
-- where. In those and in `other_ids`, what matches `pattern` is replaced.
CREATE FUNCTION keelson.audit_erase_origins(own_ids uuid[], other_ids uuid[], pattern text)
RETURNS void LANGUAGE plpgsql SET search_path = pg_catalog, pg_temp SET plan_cache_mode = force_custom_plan AS $$
DECLARE
  mark CONSTANT text := '[erased]';
BEGIN
  PERFORM set_config('keelson.audit_erasure', 'on', true);
  UPDATE keelson.audit_transactions SET actor_name = left(actor_name, 0) || mark,
    ip_address = left(ip_address, 0) || mark, user_agent = left(user_agent, 0) || mark
  WHERE id = ANY (own_ids);
  UPDATE keelson.audit_actions SET actor_name = left(actor_name, 0) || mark,
    ip_address = left(ip_address, 0) || mark, user_agent = left(user_agent, 0) || mark
  WHERE id = ANY (own_ids);
  UPDATE keelson.audit_activity SET user_name = mark, ip_address = left(ip_address, 0) || mark
  WHERE id = ANY (own_ids);

  UPDATE keelson.audit_actions SET
    action = regexp_replace(action, pattern, mark, 'gi'),
    verb = regexp_replace(verb, pattern, mark, 'gi'),
    comment = regexp_replace(comment, pattern, mark, 'gi'),
    resource_id = regexp_replace(resource_id, pattern, mark, 'gi'),
    changes = CASE WHEN changes::text ~* pattern THEN (
      SELECT jsonb_object_agg(key, CASE WHEN value::text ~* pattern THEN to_jsonb(mark) ELSE value END)
      FROM jsonb_each(changes)) ELSE changes END
  WHERE id = ANY (own_ids || other_ids) AND concat_ws(' ', action, comment, resource_id, changes) ~* pattern;
  UPDATE keelson.audit_activity SET path = regexp_replace(path, pattern, mark, 'gi')
  WHERE id = ANY (own_ids || other_ids) AND path ~* pattern;
  PERFORM set_config('keelson.audit_erasure', '', true);
END
$$;
