-- Starts the counts anew. Call it after writing items with triggers switched off.
CREATE FUNCTION keelson.catalogue_recount() RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  LOCK keelson.catalogue_counts IN EXCLUSIVE MODE;
  DELETE FROM keelson.catalogue_counts;
  INSERT INTO keelson.catalogue_counts
  SELECT catalogue_id, category_id, status = 'deleted', count(*) FROM keelson.catalogue_items GROUP BY 1, 2, 3;
END
$$;

-- It runs with Keelson's rights, so a role that may write items needs none on the counts.
CREATE FUNCTION keelson.catalogue_count() RETURNS trigger LANGUAGE plpgsql
SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
BEGIN
  IF TG_OP = 'INSERT' THEN
    INSERT INTO keelson.catalogue_counts
    SELECT catalogue_id, category_id, status = 'deleted', count(*) FROM new_rows GROUP BY 1, 2, 3;
  ELSIF TG_OP = 'DELETE' THEN
    INSERT INTO keelson.catalogue_counts
    SELECT catalogue_id, category_id, status = 'deleted', -count(*) FROM old_rows GROUP BY 1, 2, 3;
  ELSIF TG_OP = 'UPDATE' THEN
    INSERT INTO keelson.catalogue_counts
    SELECT catalogue_id, category_id, status = 'deleted', sum(sign) FROM (
      SELECT catalogue_id, category_id, status, 1 AS sign FROM new_rows
      UNION ALL SELECT catalogue_id, category_id, status, -1 FROM old_rows
    ) difference GROUP BY 1, 2, 3 HAVING sum(sign) <> 0;
  ELSE
    DELETE FROM keelson.catalogue_counts;
  END IF;
  RETURN NULL;
END
$$;

CREATE TRIGGER count_inserted AFTER INSERT ON keelson.catalogue_items
REFERENCING NEW TABLE AS new_rows EXECUTE FUNCTION keelson.catalogue_count();

CREATE TRIGGER count_updated AFTER UPDATE ON keelson.catalogue_items
REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows EXECUTE FUNCTION keelson.catalogue_count();

CREATE TRIGGER count_deleted AFTER DELETE ON keelson.catalogue_items
REFERENCING OLD TABLE AS old_rows EXECUTE FUNCTION keelson.catalogue_count();

CREATE TRIGGER count_truncated AFTER TRUNCATE ON keelson.catalogue_items
EXECUTE FUNCTION keelson.catalogue_count();

SELECT keelson.catalogue_recount();
