CREATE TABLE "keelson"."emails_bounce_counts" (
	"day" date NOT NULL,
	"campaign_id" text NOT NULL,
	"provider" text NOT NULL,
	"kind" text NOT NULL,
	"reason" text NOT NULL,
	"domain" text NOT NULL,
	"count" integer NOT NULL
);

CREATE TABLE "keelson"."emails_event_sources" (
	"provider" text PRIMARY KEY NOT NULL,
	"last_event_at" timestamp with time zone NOT NULL,
	"last_match_at" timestamp with time zone
);

CREATE TABLE "keelson"."emails_event_tokens" (
	"token" text PRIMARY KEY NOT NULL,
	"digest" text NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);

CREATE INDEX "emails_bounce_counts_day_index" ON "keelson"."emails_bounce_counts" USING btree ("day");
CREATE INDEX "emails_bounce_counts_campaign_id_index" ON "keelson"."emails_bounce_counts" USING btree ("campaign_id");

-- Why a message bounced: by its status code (RFC 3463), and else by the server's words.
CREATE FUNCTION keelson.emails_bounce_reason(words text) RETURNS text LANGUAGE sql IMMUTABLE AS $$
  SELECT CASE
    WHEN code IN ('1.1', '1.3', '1.6', '2.1') THEN 'noSuchAddress'
    WHEN code IN ('1.2', '4.4') THEN 'noSuchDomain'
    WHEN code = '2.2' THEN 'mailboxFull'
    WHEN code IN ('2.3', '3.4') THEN 'tooLarge'
    WHEN words ~* 'suppress|bounced address|inactive recipient' THEN 'suppressed'
    WHEN words ~* '(domain|host|dns).{0,30}(not found|unknown|not exist|error)|no mx|null mx|nxdomain' THEN 'noSuchDomain'
    WHEN words ~* '(user|recipient|mailbox|address|account).{0,30}(unknown|not ?found|not exist|disabled)|(unknown|no such|invalid) (user|recipient|mailbox|address|email)' THEN 'noSuchAddress'
    WHEN words ~* 'quota|mailbox.{0,10}full' THEN 'mailboxFull'
    WHEN words ~* 'too (large|big)' THEN 'tooLarge'
    WHEN code LIKE '7.%' OR words ~* 'spam|block|blacklist|policy|reputation|dmarc' THEN 'blocked'
    WHEN code LIKE '4.%' OR words ~* 'timed? ?out|expired|connection' THEN 'unreachable'
    ELSE 'other'
  END
  FROM (SELECT substring(words FROM '(?<![\d.])[45]\.(\d\.\d{1,3})(?!\.?\d)') AS code) status
$$;

CREATE FUNCTION keelson.emails_bounce_counts_of(log keelson.emails_logs, sign integer)
RETURNS SETOF keelson.emails_bounce_counts LANGUAGE sql IMMUTABLE AS $$
  SELECT log.day, coalesce(log.campaign_id, ''), log.provider,
    CASE WHEN log.status = 'complained' THEN 'complaint' ELSE coalesce(log.bounce_type, 'soft') END,
    CASE WHEN log.status = 'complained' THEN 'complaint' ELSE keelson.emails_bounce_reason(log.error_message) END,
    lower(split_part(log."to", '@', -1)), sign
  WHERE log.status IN ('bounced', 'complained')
$$;

CREATE FUNCTION keelson.emails_count_bounce() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO keelson.emails_bounce_counts
  SELECT * FROM keelson.emails_bounce_counts_of(NEW, 1)
  UNION ALL SELECT * FROM keelson.emails_bounce_counts_of(OLD, -1);
  RETURN NULL;
END
$$;

CREATE TRIGGER count_bounce_inserted AFTER INSERT ON keelson.emails_logs FOR EACH ROW
WHEN (NEW.status IN ('bounced', 'complained'))
EXECUTE FUNCTION keelson.emails_count_bounce();

CREATE TRIGGER count_bounce_updated AFTER UPDATE ON keelson.emails_logs FOR EACH ROW
WHEN (
  (OLD.status IN ('bounced', 'complained') OR NEW.status IN ('bounced', 'complained'))
  AND (OLD.status, OLD.bounce_type, OLD.day, OLD.campaign_id, OLD.provider)
  IS DISTINCT FROM (NEW.status, NEW.bounce_type, NEW.day, NEW.campaign_id, NEW.provider)
)
EXECUTE FUNCTION keelson.emails_count_bounce();

INSERT INTO keelson.emails_bounce_counts
SELECT c.day, c.campaign_id, c.provider, c.kind, c.reason, c.domain, sum(c.count)
FROM keelson.emails_logs log, keelson.emails_bounce_counts_of(log, 1) c
WHERE log.status IN ('bounced', 'complained')
GROUP BY 1, 2, 3, 4, 5, 6;
