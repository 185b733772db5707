CREATE TABLE "keelson"."newsletters_segments" (
	"id" uuid PRIMARY KEY DEFAULT keelson.uuid_v7() NOT NULL,
	"name" text NOT NULL,
	"filter" jsonb DEFAULT '{}'::jsonb NOT NULL,
	"saved_by" jsonb NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp with time zone DEFAULT now() NOT NULL
);

ALTER TABLE "keelson"."newsletters_broadcasts" ADD COLUMN "segment_id" uuid;
ALTER TABLE "keelson"."newsletters_broadcasts" ADD COLUMN "more_list_ids" uuid[] DEFAULT '{}' NOT NULL;
ALTER TABLE "keelson"."newsletters_broadcasts" ADD COLUMN "exclude_list_ids" uuid[] DEFAULT '{}' NOT NULL;
ALTER TABLE "keelson"."newsletters_broadcasts" ADD COLUMN "exclude_segment_ids" uuid[] DEFAULT '{}' NOT NULL;
ALTER TABLE "keelson"."newsletters_deliveries" ADD COLUMN "clicked_at" timestamp with time zone;
ALTER TABLE "keelson"."newsletters_broadcasts" ADD CONSTRAINT "newsletters_broadcasts_segment_id_newsletters_segments_id_fk" FOREIGN KEY ("segment_id") REFERENCES "keelson"."newsletters_segments"("id") ON DELETE no action ON UPDATE no action;
UPDATE "keelson"."newsletters_deliveries" delivery SET "clicked_at" = log."clicked_at"
FROM "keelson"."emails_logs" log WHERE log."id" = delivery."log_id" AND log."clicked_at" IS NOT NULL;
