/** Work that has been started and whose results are taken in the same order, with a bound on how much is under way. */
export class ReadAhead<Result> {
  private readonly started: { result: Promise<Result>; bytes: number }[] = [];
  private bytes = 0;

  add(result: Promise<Result>, bytes: number): void {
    // A failure is thrown when its turn comes.
    result.catch(() => {});
    this.started.push({ result, bytes });
    this.bytes += bytes;
  }

  /** The oldest results, until less than this is left. */
  async *downTo(bytes: number): AsyncGenerator<Result> {
    for (let next; this.bytes >= bytes && (next = this.started.shift());) {
      this.bytes -= next.bytes;
      yield await next.result;
    }
  }
}
