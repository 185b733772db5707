ALTER TABLE "keelson"."newsletters_broadcasts" ADD COLUMN "bounce_pause" jsonb;
ALTER TABLE "keelson"."newsletters_broadcasts" ADD COLUMN "sent_by" uuid;