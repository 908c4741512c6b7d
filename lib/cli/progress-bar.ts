const WIDTH = 30;
const CLEAR_LINE = "\r\x1b[K";

/** Progress on standard error: a bar on a terminal, and a line for each tenth in a log or pipe. */
export class ProgressBar {
  private loggedTenths = 0;

  constructor(private readonly label: string) {}

  show(done: number, total: number): void {
    const share = total === 0 ? 1 : done / total;
    const bar = "#".repeat(Math.floor(share * WIDTH)).padEnd(WIDTH, "-");
    const [count, of] = [done, total].map((number) => number.toLocaleString("en-US"));
    const line = `${this.label} [${bar}] ${Math.floor(share * 100)}%  ${count} of ${of}`;
    const { isTTY, columns } = process.stderr;
    const tenths = Math.floor(share * 10);
    if (isTTY) process.stderr.write(CLEAR_LINE + line.slice(0, (columns || 80) - 1));
    else if (tenths > this.loggedTenths) console.error(line);
    this.loggedTenths = tenths;
  }

  clear(): void {
    if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
  }
}
