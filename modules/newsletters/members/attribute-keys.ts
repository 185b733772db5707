import type { Context, JsonKey } from '@/lib';

const SAMPLED_IN_A_LIST = 200;
const MOST_KEYS = 100;

/** The attributes of each list's newest members, for the filter builder to offer. */
export function attributeKeys({ sql }: Context): Promise<JsonKey[]> {
  return sql<JsonKey[]>`
    select key as name, case
        when bool_and(value in ('true', 'false')) then 'boolean'
        when bool_and(value ~ '^-?[1-9][0-9]*([.][0-9]+)?$|^-?0([.][0-9]+)?$') then 'decimal'
        when bool_and(value ~ '^[0-9]{4}-[0-9]{2}-[0-9]{2}$') then 'date'
        else 'text' end as kind
    from keelson.newsletters_lists list, lateral (
      select attributes from keelson.newsletters_members
      where list_id = list.id and jsonb_typeof(attributes) = 'object'
      order by id desc limit ${SAMPLED_IN_A_LIST}
    ) newest, jsonb_each_text(attributes)
    where value <> ''
    group by key order by key limit ${MOST_KEYS}`;
}
