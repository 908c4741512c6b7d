import type { Database } from "@/lib/db/database";
import type { Person } from "@/lib/events/viewer";

export class People {
  constructor(private readonly db: Database) {}

  /** Everyone who has access. */
  list(): Promise<Person[]> {
    return this.db.read
      .selectFrom("people")
      .select(["id", "name", "email"])
      .where("standing", "!=", "removed")
      .orderBy("email")
      .execute();
  }
}
