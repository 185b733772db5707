-- The ids that a text mentions. A module indexes this to find the rows that use a file.
CREATE FUNCTION keelson.storage_ids_in(text) RETURNS uuid[] LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
RETURN ARRAY(SELECT found[1]::uuid FROM regexp_matches($1, '[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}', 'gi') found);
