const stdout = process.stdout.write.bind(process.stdout);

/** Messages may echo an argument or an error of the application, and either may hold a URL. */
export function withoutPasswords(text: string): string {
  return text.replace(/(:\/\/[^\s:/]*:)\S*@/g, '$1***@').replace(/([?&;](?:password|pwd))=[^\s&;"\\]+/gi, '$1=***');
}

export function print(text: string): void {
  stdout(`${text.trimEnd()}\n`);
}

export function printError(text: string): void {
  process.stderr.write(`${withoutPasswords(text).trimEnd()}\n`);
}

/** Sends what the application prints to stderr, so that stdout holds the report alone. */
export function reserveStdout(): void {
  process.stdout.write = process.stderr.write.bind(process.stderr);
}

const PROGRESS_INTERVAL = 2000;

/** A short run prints nothing. */
export function progressPrinter(): (done: number, total: number) => void {
  let last = Date.now();
  return (done, total) => {
    if (Date.now() - last < PROGRESS_INTERVAL) return;
    last = Date.now();
    printError(`Checked ${done} of ${total} statements…`);
  };
}

/** Exits once the output is written, whatever timers and sockets the application has left open. */
export function finish(exitCode: number): void {
  // A reader such as `head` may have gone.
  process.stdout.on('error', () => process.exit(exitCode));
  stdout('', () => process.stderr.write('', () => process.exit(exitCode)));
}
