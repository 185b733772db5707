CREATE TABLE "keelson"."privacy_erasures" (
	"id" uuid PRIMARY KEY DEFAULT keelson.uuid_v7() NOT NULL,
	"hashes" text[] NOT NULL,
	"reason" text,
	"erased_by" uuid,
	"repeats" uuid,
	"places" jsonb NOT NULL,
	"unreached" text[] NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
