-- A database's encoding never changes, so the hash can be indexed.
ALTER FUNCTION keelson.newsletters_hash(text) IMMUTABLE;

CREATE INDEX newsletters_members_hash ON keelson.newsletters_members
USING hash (keelson.newsletters_hash(email));

-- Only someone who was once subscribed can hold a link.
CREATE FUNCTION keelson.newsletters_note_former_members() RETURNS trigger LANGUAGE plpgsql
SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
BEGIN
  INSERT INTO keelson.newsletters_former_members (id, email_hash)
  SELECT id, keelson.newsletters_hash(email) FROM deleted WHERE consent_at IS NOT NULL
  ON CONFLICT (id) DO NOTHING;
  RETURN NULL;
END
$$;

CREATE TRIGGER note_former_members AFTER DELETE ON keelson.newsletters_members
REFERENCING OLD TABLE AS deleted
FOR EACH STATEMENT EXECUTE FUNCTION keelson.newsletters_note_former_members();

-- A change of status that states no evidence is an editor's, unless an import has announced itself.
CREATE OR REPLACE FUNCTION keelson.newsletters_note_consent() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  announced jsonb := nullif(current_setting('keelson.newsletters_import', true), '');
  method text := CASE WHEN announced IS NULL THEN 'admin' ELSE 'import' END;
BEGIN
  IF NEW.status = 'subscribed' THEN
    IF TG_OP = 'INSERT' THEN
      NEW.consent_at := coalesce(NEW.consent_at, now());
      NEW.consent_method := coalesce(NEW.consent_method, method);
    ELSIF NEW.consent_at IS NOT DISTINCT FROM OLD.consent_at THEN
      NEW.consent_at := now();
      NEW.consent_method := method;
      NEW.consent_source := announced ->> 'source';
      NEW.consent_ip := NULL;
    END IF;
    NEW.left_at := NULL;
    NEW.left_by := NULL;
    NEW.suspicious := false;
  ELSIF NEW.status <> 'pending' THEN
    NEW.left_at := coalesce(NEW.left_at, now());
    NEW.left_by := coalesce(NEW.left_by, method);
  END IF;
  RETURN NEW;
END
$$;
