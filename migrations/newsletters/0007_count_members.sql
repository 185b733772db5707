-- The day that a member counts toward: that of its consent while it is subscribed, else of its leaving.
CREATE FUNCTION keelson.newsletters_day(status text, consent_at timestamptz, left_at timestamptz)
RETURNS date LANGUAGE sql IMMUTABLE
RETURN (CASE WHEN status = 'subscribed' THEN consent_at ELSE left_at END AT TIME ZONE 'UTC')::date;

-- Starts the counts anew. Call it after writing members with triggers switched off.
CREATE FUNCTION keelson.newsletters_recount() RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  LOCK keelson.newsletters_counts IN EXCLUSIVE MODE;
  DELETE FROM keelson.newsletters_counts;
  INSERT INTO keelson.newsletters_counts
  SELECT list_id, status = 'subscribed', keelson.newsletters_day(status, consent_at, left_at), count(*)
  FROM keelson.newsletters_members GROUP BY 1, 2, 3;
END
$$;

-- It runs with Keelson's rights, so a role that may write members needs none on the counts.
CREATE FUNCTION keelson.newsletters_count() RETURNS trigger LANGUAGE plpgsql
SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
BEGIN
  IF TG_OP IN ('INSERT', 'UPDATE') THEN
    INSERT INTO keelson.newsletters_counts
    SELECT list_id, status = 'subscribed', keelson.newsletters_day(status, consent_at, left_at), count(*)
    FROM new_rows GROUP BY 1, 2, 3;
  END IF;
  IF TG_OP IN ('UPDATE', 'DELETE') THEN
    INSERT INTO keelson.newsletters_counts
    SELECT list_id, status = 'subscribed', keelson.newsletters_day(status, consent_at, left_at), -count(*)
    FROM old_rows GROUP BY 1, 2, 3;
  END IF;
  IF TG_OP = 'TRUNCATE' THEN
    DELETE FROM keelson.newsletters_counts;
  END IF;
  RETURN NULL;
END
$$;

CREATE TRIGGER count_inserted AFTER INSERT ON keelson.newsletters_members
REFERENCING NEW TABLE AS new_rows EXECUTE FUNCTION keelson.newsletters_count();

CREATE TRIGGER count_updated AFTER UPDATE ON keelson.newsletters_members
REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows EXECUTE FUNCTION keelson.newsletters_count();

CREATE TRIGGER count_deleted AFTER DELETE ON keelson.newsletters_members
REFERENCING OLD TABLE AS old_rows EXECUTE FUNCTION keelson.newsletters_count();

CREATE TRIGGER count_truncated AFTER TRUNCATE ON keelson.newsletters_members
EXECUTE FUNCTION keelson.newsletters_count();

SELECT keelson.newsletters_recount();
