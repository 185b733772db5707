CREATE INDEX "audit_actions_refused" ON "keelson"."audit_actions" USING btree ("created_at","id") WHERE status = 'error';
CREATE INDEX "audit_activity_failed" ON "keelson"."audit_activity" USING btree ("created_at","id") WHERE status_code >= 400;
CREATE INDEX "audit_statements_removals" ON "keelson"."audit_statements" USING btree ("captured_at","id") WHERE op in ('delete', 'truncate');