-- The trigger and the actions both call this. Under two search paths, it was planned anew each time.
ALTER FUNCTION keelson.audit_origin(jsonb) SET search_path = pg_catalog, pg_temp;
