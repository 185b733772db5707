CREATE TABLE "keelson"."sales2_quotes" (
	"id" uuid PRIMARY KEY DEFAULT keelson.uuid_v7() NOT NULL,
	"title" text NOT NULL,
	"email" text,
	"status" text DEFAULT 'open' NOT NULL,
	"total" numeric(10, 2),
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp with time zone DEFAULT now() NOT NULL
);

CREATE TABLE "keelson"."sales2_lines" (
	"id" uuid PRIMARY KEY DEFAULT keelson.uuid_v7() NOT NULL,
	"quote_id" uuid NOT NULL REFERENCES "keelson"."sales2_quotes"("id") ON DELETE cascade,
	"position" integer NOT NULL,
	"words" text NOT NULL,
	"amount" numeric(10, 2) NOT NULL
);

CREATE INDEX "sales2_lines_quote_id_index" ON "keelson"."sales2_lines" USING btree ("quote_id");
