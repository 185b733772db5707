ALTER TABLE "keelson"."newsletters_lists" ADD COLUMN "from_name" text;
ALTER TABLE "keelson"."newsletters_lists" ADD COLUMN "from_address" text;
ALTER TABLE "keelson"."newsletters_lists" ADD COLUMN "reply_to" text;
ALTER TABLE "keelson"."newsletters_lists" ADD COLUMN "sign_up_fields" jsonb DEFAULT '[]'::jsonb NOT NULL;