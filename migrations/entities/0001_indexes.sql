CREATE INDEX "entities_records_title" ON "keelson"."entities_records" USING btree ("definition_id","title","id");
CREATE INDEX "entities_records_suspicious" ON "keelson"."entities_records" USING btree ("definition_id","created_at","id") WHERE "keelson"."entities_records"."metadata" ? 'suspicions';
CREATE INDEX "entities_records_status" ON "keelson"."entities_records" USING btree ("definition_id","status","created_at","id");
CREATE INDEX "entities_records_ids" ON "keelson"."entities_records" USING gin (keelson.storage_ids_in("data"::text));
CREATE INDEX "entities_records_translated_ids" ON "keelson"."entities_records" USING gin (keelson.storage_ids_in("translations"::text)) WHERE "keelson"."entities_records"."translations" <> '{}';