import { RULES } from "@/lib/providers/registry";
import { CAUSES } from "./causes";
import type { Rejection } from "./read-piece";
import type { Piece } from "./splitter";

const MOST_HEAD_LINES = 20;
const MOST_TESTED_BYTES = 4000;
const DECORATION = [
  // A Markdown fence, or a comment.
  /^(?:```|~~~|#|\/\/|\/\*|\*\/|\* |--|<!--)/,
  // An empty row, or a rule drawn across a table.
  /^[\s,;|"+=:\x1a-]*$/, // eslint-disable-line no-control-regex -- Old Windows tools end a file with it.
  // What Excel, psql and MySQL put around the rows.
  /^"?sep=.|^\(\d+ rows?\)$|^\d+ rows? in set|^COPY |^\\\.$/,
];
const SEPARATOR = /[,;|\t]/;
const COLUMN_NAME = /^[\s"']*(?:[\p{L}_?\ufffd][^{}]*)?$/u;
/** Above plain JSON lines, any other lone word is more likely damage than a header. */
const LONE_COLUMN_NAME = /^"?\w*(?:body|payload|event|data|json|message|content)\w*"?$/i;
const EVENT_TAG = /event\\*"/;

/** Tells the lines without an event that belong in a file, such as a table's header, from those to be reported. */
export class OtherLines {
  /** Whether a provider's command-line tool wrote the file. */
  fromTool = false;
  /** What to tell someone whose file turns out to hold no events. */
  advice: string | null = null;
  /** The lines before the first record, which may yet prove to be a title and a header. Null after it. */
  private head: { text: string; rejection: Rejection }[] | null = [];
  private header: string | null = null;
  private afterRecord = false;

  constructor(private readonly onRejected: (rejection: Rejection) => void) {}

  add({ bytes, line, column, inList }: Piece): void {
    const text = bytes.toString("utf8", 0, MOST_TESTED_BYTES).trim();
    const endsRecordsLine = this.afterRecord && column !== null && !inList && !EVENT_TAG.test(text);
    this.afterRecord = false;
    if (RULES.files.toolOutput.some((pattern) => pattern.test(text))) {
      this.fromTool = true;
      this.advice ??= RULES.files.advice.find(({ line }) => line.test(text))?.text ?? null;
      return;
    }
    if (endsRecordsLine || text === this.header || DECORATION.some((pattern) => pattern.test(text))) return;

    const rejection = {
      line,
      column,
      cause: text.startsWith("INCOMPLETE:") ? CAUSES.incomplete : CAUSES.text,
    };
    if (!this.head) return this.onRejected(rejection);
    this.head.push({ text, rejection });
    // Many rows without an event may come between a header and the first row with one.
    if (this.head.length > MOST_HEAD_LINES) this.closeHead((held) => isHeader(held, false));
  }

  /** Told of each piece that holds an event or a fault, before it is reported. */
  noteRecord({ kind }: Piece): void {
    this.afterRecord = true;
    if (this.head) this.closeHead((text) => isHeader(text, kind === "text"));
  }

  end(): void {
    this.closeHead(() => false);
  }

  private closeHead(fits: (text: string) => boolean): void {
    const head = this.head ?? [];
    const headerAt = head.findLastIndex(({ text }) => fits(text));
    [this.head, this.header] = [null, head[headerAt]?.text ?? null];
    head.forEach(({ text, rejection }, index) => {
      const isTitle = index < headerAt && rejection.cause === CAUSES.text && !EVENT_TAG.test(text);
      if (index !== headerAt && !isTitle) this.onRejected(rejection);
    });
  }
}

function isHeader(text: string, aboveRows: boolean): boolean {
  const names = text.split(SEPARATOR);
  if (names.length === 1 && !aboveRows) return LONE_COLUMN_NAME.test(text);
  // A row's id or time has a run of digits, which a column's name hardly ever has.
  return !/\d{3}|^INCOMPLETE:/.test(text) && names.every((name) => COLUMN_NAME.test(name));
}
