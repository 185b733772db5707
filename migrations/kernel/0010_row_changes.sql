CREATE TABLE "keelson"."kernel_row_changes" (
	"id" uuid PRIMARY KEY DEFAULT keelson.uuid_v7() NOT NULL,
	"module" text NOT NULL,
	"subscription_id" uuid NOT NULL,
	"position" bigint GENERATED ALWAYS AS IDENTITY (sequence name "keelson"."kernel_row_changes_position_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"row_key" bigint DEFAULT 0 NOT NULL,
	"former_key" bigint,
	"type" text NOT NULL,
	"payload" text NOT NULL,
	"depth" integer DEFAULT 0 NOT NULL,
	"chain" uuid,
	"status" text DEFAULT 'pending' NOT NULL,
	"attempt_count" integer DEFAULT 0 NOT NULL,
	"attempts_before_replay" integer DEFAULT 0 NOT NULL,
	"attempts" jsonb DEFAULT '[]'::jsonb NOT NULL,
	"error" text,
	"next_attempt_at" timestamp with time zone,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);

CREATE TABLE "keelson"."kernel_row_subscriptions" (
	"id" uuid PRIMARY KEY NOT NULL,
	"module" text NOT NULL,
	"operations" text[] NOT NULL,
	"is_active" boolean NOT NULL,
	"merges" boolean DEFAULT false NOT NULL,
	"begins_with" text,
	"transition" text,
	"content_type" text,
	"relation" text,
	"known_columns" text[] DEFAULT '{}' NOT NULL,
	"secret_columns" text[] DEFAULT '{}' NOT NULL,
	"type_lookup" text[],
	"signature" text,
	"sent_columns" text[],
	"wide_columns" text[],
	"key_columns" text[],
	"is_plain" boolean
);

CREATE INDEX "kernel_row_changes_log" ON "keelson"."kernel_row_changes" USING btree ("subscription_id","id");
CREATE INDEX "kernel_row_changes_pending" ON "keelson"."kernel_row_changes" USING btree ("subscription_id","position") WHERE "keelson"."kernel_row_changes"."status" = 'pending';
CREATE INDEX "kernel_row_changes_due" ON "keelson"."kernel_row_changes" USING btree ("subscription_id","next_attempt_at") WHERE "keelson"."kernel_row_changes"."status" in ('retrying', 'held');
CREATE INDEX "kernel_row_changes_row" ON "keelson"."kernel_row_changes" USING btree ("row_key","position") WHERE "keelson"."kernel_row_changes"."status" in ('retrying', 'held');
CREATE INDEX "kernel_row_changes_former_row" ON "keelson"."kernel_row_changes" USING btree ("former_key","position") WHERE "keelson"."kernel_row_changes"."status" in ('retrying', 'held') and "keelson"."kernel_row_changes"."former_key" is not null;
CREATE INDEX "kernel_row_changes_failed" ON "keelson"."kernel_row_changes" USING btree ("id") WHERE "keelson"."kernel_row_changes"."status" = 'failed';

-- As in 0000_functions.sql. That one could not be inlined, and was set up anew for each statement.
CREATE OR REPLACE FUNCTION keelson.uuid_v7() RETURNS uuid LANGUAGE plpgsql VOLATILE PARALLEL SAFE AS $$
DECLARE
  micros bigint := extract(epoch FROM clock_timestamp()) * 1000000;
BEGIN
  RETURN lpad(to_hex(micros / 1000), 12, '0') || '7' || lpad(to_hex(micros % 1000 * 4096 / 1000), 3, '0')
    || right(replace(gen_random_uuid()::text, '-', ''), 16);
END
$$;

-- Whether a type is bigint or numeric, under any domains and arrays.
CREATE FUNCTION keelson.is_wide_number(type_id oid) RETURNS boolean LANGUAGE plpgsql STABLE AS $$
BEGIN
  WHILE type_id NOT IN (0, 'bigint'::regtype, 'numeric'::regtype) LOOP
    SELECT CASE typtype WHEN 'd' THEN typbasetype ELSE typelem END INTO type_id FROM pg_type WHERE oid = type_id;
  END LOOP;
  RETURN coalesce(type_id <> 0, false);
END
$$;

-- Turns numbers into strings, which no reader's JSON parser can round.
CREATE FUNCTION keelson.numbers_as_strings(value jsonb) RETURNS jsonb LANGUAGE plpgsql IMMUTABLE AS $$
BEGIN
  IF jsonb_typeof(value) = 'array' THEN
    RETURN to_jsonb(ARRAY(SELECT keelson.numbers_as_strings(item) FROM jsonb_array_elements(value) AS item));
  END IF;
  RETURN to_jsonb(value #>> '{}');
END
$$;

-- What a subscription does with each column of its table, as that table is now. The trail says which
-- names look secret, so a module that subscribes depends on `audit`.
CREATE FUNCTION keelson.row_plan(subscription_id uuid, relation_id oid)
RETURNS TABLE (signature text, sent_columns text[], wide_columns text[], key_columns text[], is_plain boolean)
LANGUAGE plpgsql STABLE AS $$
BEGIN
  RETURN QUERY SELECT
    concat(relation_id, array_agg(version ORDER BY attnum)),
    coalesce(array_agg(name ORDER BY attnum) FILTER (WHERE is_sent), '{}'),
    coalesce(array_agg(name ORDER BY attnum) FILTER (WHERE is_sent AND keelson.is_wide_number(atttypid)), '{}'),
    coalesce(array_agg(name ORDER BY attnum) FILTER (WHERE is_key), '{}'),
    bool_and(atttypid < 16384 AND atttypid NOT IN ('json'::regtype, 'json[]'::regtype))
  FROM (
    SELECT attnum, atttypid, attname::text AS name, pg_attribute.xmin AS version, attnum = ANY (conkey) AS is_key,
      CASE
        WHEN attisdropped OR attgenerated = 'v' OR attname::text = ANY (secret_columns) THEN false
        WHEN known_columns[attnum] = attname::text THEN true
        -- It was added or renamed since Keelson last looked.
        WHEN relation = relation_id::text AND known_columns[attnum] = ANY (secret_columns) THEN false
        WHEN attnum = ANY (conkey) THEN true
        ELSE relnamespace <> 'keelson'::regnamespace AND keelson.audit_default_treatment(attname, atttypid) = 'value'
      END AS is_sent
    FROM keelson.kernel_row_subscriptions
    JOIN pg_class ON pg_class.oid = relation_id
    JOIN pg_attribute ON attrelid = relation_id AND attnum > 0
    LEFT JOIN pg_constraint ON conrelid = relation_id AND contype = 'p'
    WHERE id = subscription_id
  ) AS columns;
END
$$;

-- The trigger. Its argument is the subscription's id. It names no column, so no ALTER TABLE can put
-- it out of date. It runs with Keelson's rights, so any role's changes are captured, and it fixes
-- every setting that alters how a value is spelled. A query or a call costs it as much as many
-- expressions, so the usual row takes two queries and no call.
CREATE FUNCTION keelson.capture_row() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER
SET search_path = pg_catalog, pg_temp SET "TimeZone" = 'UTC' SET "DateStyle" = 'ISO, YMD'
SET "IntervalStyle" = 'postgres' SET extra_float_digits = 1 SET bytea_output = 'hex'
AS $$
DECLARE
  own_id uuid := TG_ARGV[0];
  relation_id oid := coalesce(pg_partition_root(TG_RELID), TG_RELID);
  names text[] := ARRAY[TG_TABLE_SCHEMA, TG_TABLE_NAME];
  plan record;
  images jsonb[];
  new_row jsonb;
  old_row jsonb;
  name text;
  -- A table with no primary key counts as one row.
  new_key bigint := 0;
  old_key bigint := 0;
  own_depth integer := 0;
  own_chain uuid;
  type_name text;
  body text;
  occasion text;
  change_id uuid;
BEGIN
  SELECT module, operations, is_active, merges, begins_with, transition, content_type, type_lookup,
    sent_columns, wide_columns, key_columns, is_plain,
    signature = concat(relation_id, ARRAY(SELECT xmin FROM pg_attribute WHERE attrelid = relation_id AND attnum > 0 ORDER BY attnum)) AS holds
  INTO plan FROM keelson.kernel_row_subscriptions WHERE id = own_id;
  IF NOT FOUND OR NOT plan.is_active OR TG_OP <> ALL (plan.operations) THEN RETURN NULL; END IF;
  IF plan.holds IS NOT TRUE THEN
    SELECT sent_columns, wide_columns, key_columns, is_plain
    INTO plan.sent_columns, plan.wide_columns, plan.key_columns, plan.is_plain
    FROM keelson.row_plan(own_id, relation_id);
  END IF;

  IF strpos(current_setting('keelson.caller', true), '"correlationId":"row_') > 0 THEN
    own_depth := keelson.chain_depth();
    IF own_depth > 0 THEN
      -- A subscriber's own update is no news to it.
      IF TG_OP = 'UPDATE' AND strpos(current_setting('keelson.caller'), '_' || own_id) > 0 THEN RETURN NULL; END IF;
      own_chain := substring(current_setting('keelson.caller') FROM '"correlationId":"row_[^"]*_chain_([0-9a-f-]{36})');
    END IF;
  END IF;

  IF plan.is_plain THEN
    new_row := to_jsonb(NEW);
    old_row := to_jsonb(OLD);
  ELSE
    images := keelson.row_images(TG_RELID, TG_OP, true, OLD, NEW);
    old_row := images[1];
    new_row := images[2];
  END IF;

  IF plan.type_lookup IS NOT NULL THEN
    EXECUTE format('SELECT name FROM %I.%I WHERE id = $1', plan.type_lookup[2], plan.type_lookup[3])
    INTO type_name USING (coalesce(new_row, old_row) ->> plan.type_lookup[1])::uuid;
  END IF;
  IF plan.content_type IS NOT NULL AND plan.content_type IS DISTINCT FROM type_name THEN RETURN NULL; END IF;

  FOREACH name IN ARRAY plan.key_columns LOOP
    new_key := hashtextextended(new_row ->> name, new_key);
    old_key := hashtextextended(old_row ->> name, old_key);
  END LOOP;
  IF coalesce(new_row, old_row) - plan.sent_columns <> '{}' THEN
    SELECT new_row - array_agg(withheld), old_row - array_agg(withheld) INTO new_row, old_row
    FROM jsonb_object_keys(coalesce(new_row, old_row) - plan.sent_columns) AS withheld;
  END IF;
  FOREACH name IN ARRAY plan.wide_columns LOOP
    IF 'array' IN (jsonb_typeof(new_row -> name), jsonb_typeof(old_row -> name)) THEN
      new_row := new_row || jsonb_build_object(name, keelson.numbers_as_strings(new_row -> name));
      old_row := old_row || jsonb_build_object(name, keelson.numbers_as_strings(old_row -> name));
    ELSE
      new_row := jsonb_set_lax(new_row, ARRAY[name], to_jsonb(new_row ->> name), false);
      old_row := jsonb_set_lax(old_row, ARRAY[name], to_jsonb(old_row ->> name), false);
    END IF;
  END LOOP;
  IF relation_id <> TG_RELID THEN
    names := (pg_identify_object_as_address('pg_class'::regclass, relation_id, 0)).object_names;
  END IF;
  body := format('{"type":"%s","schema":%s,"table":%s,"record":%s,"old_record":%s%s}',
    TG_OP, to_json(names[1]), to_json(names[2]), coalesce(new_row, 'null'), coalesce(old_row, 'null'),
    ',"content_type":' || to_json(type_name)::text);

  IF plan.merges THEN
    -- What one transaction does to one row has one id, and begins one chain for all its subscribers.
    occasion := concat_ws(' ', pg_current_xact_id(), now(), relation_id,
      CASE WHEN plan.key_columns = '{}' THEN gen_random_uuid()::text ELSE coalesce(new_key, old_key)::text END);
    change_id := md5(own_id || occasion);
    IF TG_OP <> plan.begins_with OR plan.transition <> coalesce(current_setting('keelson.transition', true), '') THEN
      UPDATE keelson.kernel_row_changes SET payload = jsonb_set(payload::jsonb, '{record}', coalesce(new_row, 'null'))
      WHERE id = change_id;
    ELSE
      INSERT INTO keelson.kernel_row_changes AS first (id, module, subscription_id, type, depth, chain, payload)
      VALUES (change_id, plan.module, own_id, TG_OP, own_depth, coalesce(own_chain, md5(occasion)::uuid), body)
      ON CONFLICT (id) DO UPDATE SET payload = jsonb_set(first.payload::jsonb, '{record}', coalesce(new_row, 'null'));
    END IF;
  ELSE
    INSERT INTO keelson.kernel_row_changes (module, subscription_id, type, depth, row_key, former_key, payload)
    VALUES (plan.module, own_id, TG_OP, own_depth, coalesce(new_key, old_key, 0), CASE WHEN old_key <> new_key THEN old_key END, body);
  END IF;
  RETURN NULL;
END
$$;
