import { DeskError } from "./desk-error";
import type { DeskEvent } from "./event";
import type { EventFilter } from "./filter";
import type { EventReader } from "./reader";

/** Every match, a page at a time. Throws rather than leave any out, since a file cannot carry a warning. */
export async function* everyEvent(
  reader: Pick<EventReader, "read">,
  filter: EventFilter,
  limit = 100,
): AsyncGenerator<DeskEvent[]> {
  let cursor: string | null = null;
  do {
    const page = await reader.read(filter, { limit, cursor });
    const [warning] = page.warnings;
    if (warning) throw new DeskError("incomplete", `Not every event could be read. ${warning.message}`);
    yield page.data;
    cursor = page.nextCursor;
  } while (cursor);
}
