ALTER TABLE "keelson"."storage_variants" ADD COLUMN "sound_under" text;
CREATE INDEX "storage_copies_faulty" ON "keelson"."storage_copies" USING btree ("variant_id") WHERE fault is not null;
CREATE INDEX "storage_variants_sound_under_index" ON "keelson"."storage_variants" USING btree ("sound_under");