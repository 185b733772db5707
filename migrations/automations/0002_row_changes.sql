-- Rules get the kernel's trigger in its place at the start.
DROP FUNCTION keelson.automations_capture CASCADE;

CREATE TABLE "keelson"."automations_mail_counts" (
	"id" uuid PRIMARY KEY DEFAULT keelson.uuid_v7() NOT NULL,
	"rule_id" uuid NOT NULL,
	"count" integer NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);

ALTER TABLE "keelson"."automations_runs" ADD COLUMN "chain" uuid;
CREATE INDEX "automations_mail_counts_rule" ON "keelson"."automations_mail_counts" USING btree ("rule_id","created_at");
CREATE INDEX "automations_runs_chain" ON "keelson"."automations_runs" USING btree ("chain") WHERE "keelson"."automations_runs"."depth" > 0;
ALTER TABLE "keelson"."automations_progress" DROP COLUMN "mail_count";
ALTER TABLE "keelson"."automations_progress" DROP COLUMN "mail_count_since";
