/** What a meter error's message names that does not look like an id: a merchant's own customer ids and event names. */
export const IDS_IN_METER_MESSAGES = [/\b(?:cus|acct)_\w+/, /(?<=event_name )\S+/];
