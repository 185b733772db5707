CREATE TABLE "keelson"."newsletters_counts" (
	"list_id" uuid NOT NULL,
	"subscribed" boolean NOT NULL,
	"day" date,
	"members" integer NOT NULL
);

CREATE INDEX "newsletters_counts_list" ON "keelson"."newsletters_counts" USING btree ("list_id");
CREATE INDEX "newsletters_members_newest" ON "keelson"."newsletters_members" USING btree ("list_id","id");
CREATE INDEX "newsletters_members_date" ON "keelson"."newsletters_members" USING btree ("created_at","id");
CREATE INDEX "newsletters_members_suspicious" ON "keelson"."newsletters_members" USING btree ("id") WHERE "keelson"."newsletters_members"."suspicious";