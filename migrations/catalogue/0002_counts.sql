CREATE TABLE "keelson"."catalogue_counts" (
	"catalogue_id" uuid NOT NULL,
	"category_id" uuid,
	"in_trash" boolean NOT NULL,
	"items" integer NOT NULL
);

CREATE INDEX "catalogue_counts_by_catalogue" ON "keelson"."catalogue_counts" USING btree ("catalogue_id");
CREATE INDEX "catalogue_items_by_price" ON "keelson"."catalogue_items" USING btree ("base_price","id");
CREATE INDEX "catalogue_items_not_active" ON "keelson"."catalogue_items" USING btree ("status","name","id") WHERE "keelson"."catalogue_items"."status" <> 'active';
CREATE INDEX "catalogue_items_by_image" ON "keelson"."catalogue_items" USING gin ("images");