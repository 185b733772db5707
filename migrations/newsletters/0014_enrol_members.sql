-- However a member subscribes or leaves, its list's sequences follow. An import enrols nobody unless
-- the sequence asks for it, and marks its members so that a segment does not take them for newcomers.
CREATE FUNCTION keelson.newsletters_enrol() RETURNS trigger LANGUAGE plpgsql
SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
DECLARE
  is_import boolean := coalesce(current_setting('keelson.newsletters_import', true), '') <> '';
BEGIN
  IF NOT EXISTS (SELECT FROM keelson.newsletters_sequences) THEN
    RETURN NULL;
  END IF;

  IF is_import THEN
    INSERT INTO keelson.newsletters_enrolments (sequence_id, member_id, status)
    SELECT sequence.id, member.id, 'ignored'
    FROM new_rows member JOIN keelson.newsletters_sequences sequence USING (list_id)
    WHERE member.status = 'subscribed' AND entry = 'segment' AND NOT includes_imports
    ON CONFLICT DO NOTHING;
  END IF;

  IF TG_OP = 'INSERT' THEN
    INSERT INTO keelson.newsletters_enrolments (sequence_id, member_id)
    SELECT sequence.id, member.id
    FROM new_rows member JOIN keelson.newsletters_sequences sequence USING (list_id)
    WHERE member.status = 'subscribed' AND entry = 'subscription' AND (includes_imports OR NOT is_import);
    RETURN NULL;
  END IF;

  -- EXCEPT, since a join of the two would keep the plan that suited the first statement's few rows.
  INSERT INTO keelson.newsletters_enrolments AS enrolment (sequence_id, member_id)
  SELECT sequence.id, member.id
  FROM (
    SELECT id, list_id FROM new_rows WHERE status = 'subscribed'
    EXCEPT SELECT id, list_id FROM old_rows WHERE status = 'subscribed'
  ) member JOIN keelson.newsletters_sequences sequence USING (list_id)
  WHERE entry = 'subscription' AND (includes_imports OR NOT is_import)
  ON CONFLICT (sequence_id, member_id) DO UPDATE SET status = 'waiting', waiting_since = now()
  WHERE enrolment.status = 'left';

  UPDATE keelson.newsletters_enrolments SET status = 'left', step_id = NULL
  WHERE member_id = ANY (ARRAY(SELECT id FROM new_rows WHERE status <> 'subscribed'))
    AND status IN ('waiting', 'sending');
  RETURN NULL;
END
$$;

CREATE TRIGGER enrol_inserted AFTER INSERT ON keelson.newsletters_members
REFERENCING NEW TABLE AS new_rows EXECUTE FUNCTION keelson.newsletters_enrol();

CREATE TRIGGER enrol_updated AFTER UPDATE ON keelson.newsletters_members
REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows EXECUTE FUNCTION keelson.newsletters_enrol();
