CREATE TABLE "keelson"."newsletters_enrolments" (
	"id" uuid PRIMARY KEY DEFAULT keelson.uuid_v7() NOT NULL,
	"sequence_id" uuid NOT NULL,
	"member_id" uuid NOT NULL,
	"status" text DEFAULT 'waiting' NOT NULL,
	"step_id" uuid,
	"passed" uuid[] DEFAULT '{}' NOT NULL,
	"waiting_since" timestamp with time zone DEFAULT now() NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);

CREATE TABLE "keelson"."newsletters_sequences" (
	"id" uuid PRIMARY KEY DEFAULT keelson.uuid_v7() NOT NULL,
	"name" text NOT NULL,
	"list_id" uuid NOT NULL,
	"status" text DEFAULT 'active' NOT NULL,
	"pause_reason" text,
	"steps" jsonb NOT NULL,
	"template_id" uuid,
	"entry" text DEFAULT 'subscription' NOT NULL,
	"segment_id" uuid,
	"includes_imports" boolean DEFAULT false NOT NULL,
	"exit_segment_id" uuid,
	"send_from" integer DEFAULT 0 NOT NULL,
	"send_until" integer DEFAULT 24 NOT NULL,
	"send_days" text[],
	"time_zone" text DEFAULT 'UTC' NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp with time zone DEFAULT now() NOT NULL
);

ALTER TABLE "keelson"."newsletters_broadcasts" ADD COLUMN "sequence_id" uuid;
ALTER TABLE "keelson"."newsletters_broadcasts" ADD COLUMN "step_position" integer;
ALTER TABLE "keelson"."newsletters_broadcasts" ADD COLUMN "wait_minutes" integer;
ALTER TABLE "keelson"."newsletters_enrolments" ADD CONSTRAINT "newsletters_enrolments_sequence_id_newsletters_sequences_id_fk" FOREIGN KEY ("sequence_id") REFERENCES "keelson"."newsletters_sequences"("id") ON DELETE cascade ON UPDATE no action;
ALTER TABLE "keelson"."newsletters_enrolments" ADD CONSTRAINT "newsletters_enrolments_member_id_newsletters_members_id_fk" FOREIGN KEY ("member_id") REFERENCES "keelson"."newsletters_members"("id") ON DELETE cascade ON UPDATE no action;
ALTER TABLE "keelson"."newsletters_sequences" ADD CONSTRAINT "newsletters_sequences_list_id_newsletters_lists_id_fk" FOREIGN KEY ("list_id") REFERENCES "keelson"."newsletters_lists"("id") ON DELETE no action ON UPDATE no action;
ALTER TABLE "keelson"."newsletters_sequences" ADD CONSTRAINT "newsletters_sequences_template_id_emails_templates_id_fk" FOREIGN KEY ("template_id") REFERENCES "keelson"."emails_templates"("id") ON DELETE set null ON UPDATE no action;
ALTER TABLE "keelson"."newsletters_sequences" ADD CONSTRAINT "newsletters_sequences_segment_id_newsletters_segments_id_fk" FOREIGN KEY ("segment_id") REFERENCES "keelson"."newsletters_segments"("id") ON DELETE no action ON UPDATE no action;
ALTER TABLE "keelson"."newsletters_sequences" ADD CONSTRAINT "newsletters_sequences_exit_segment_id_newsletters_segments_id_fk" FOREIGN KEY ("exit_segment_id") REFERENCES "keelson"."newsletters_segments"("id") ON DELETE no action ON UPDATE no action;
CREATE UNIQUE INDEX "newsletters_enrolments_once" ON "keelson"."newsletters_enrolments" USING btree ("sequence_id","member_id");
CREATE INDEX "newsletters_enrolments_member" ON "keelson"."newsletters_enrolments" USING btree ("member_id");
CREATE INDEX "newsletters_enrolments_waiting" ON "keelson"."newsletters_enrolments" USING btree ("sequence_id","step_id","waiting_since") WHERE "keelson"."newsletters_enrolments"."status" = 'waiting';
CREATE INDEX "newsletters_enrolments_sending" ON "keelson"."newsletters_enrolments" USING btree ("sequence_id","step_id") WHERE "keelson"."newsletters_enrolments"."status" = 'sending';
CREATE INDEX "newsletters_sequences_list_id_index" ON "keelson"."newsletters_sequences" USING btree ("list_id");
ALTER TABLE "keelson"."newsletters_broadcasts" ADD CONSTRAINT "newsletters_broadcasts_sequence_id_newsletters_sequences_id_fk" FOREIGN KEY ("sequence_id") REFERENCES "keelson"."newsletters_sequences"("id") ON DELETE cascade ON UPDATE no action;
CREATE INDEX "newsletters_broadcasts_sequence_id_index" ON "keelson"."newsletters_broadcasts" USING btree ("sequence_id");