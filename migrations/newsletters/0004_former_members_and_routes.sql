CREATE TABLE "keelson"."newsletters_former_members" (
	"id" uuid PRIMARY KEY NOT NULL,
	"email_hash" text NOT NULL
);

ALTER TABLE "keelson"."newsletters_flights" ADD COLUMN "route" jsonb;