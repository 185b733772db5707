CREATE TABLE "keelson"."emails_bounce_mailboxes" (
	"place" text PRIMARY KEY NOT NULL,
	"validity" text,
	"last_uid" bigint DEFAULT 0 NOT NULL,
	"messages" integer DEFAULT 0 NOT NULL,
	"matched" integer DEFAULT 0 NOT NULL,
	"checked_at" timestamp with time zone,
	"error" text
);

CREATE INDEX "emails_logs_soft_bounces" ON "keelson"."emails_logs" USING btree (lower("to")) WHERE "keelson"."emails_logs"."bounce_type" = 'soft';