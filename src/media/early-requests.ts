// The app's head start uses this before anything else has loaded, so it must import nothing.

export interface EarlyRequest {
  response: Promise<Response>;
  /** On the clock of `performance.now()`. */
  askedAt: number;
  cancel(): void;
}

const waiting = new Map<string, EarlyRequest>();

/** Asks for a file now, for whoever first wants all of it. */
export function askEarly(url: string): Promise<Response> {
  const request = new AbortController();
  const response = fetch(url, { signal: request.signal });
  waiting.set(url, { response, askedAt: performance.now(), cancel: () => request.abort() });
  return response;
}

export function takeEarly(url: string): EarlyRequest | undefined {
  const request = waiting.get(url);
  waiting.delete(url);
  return request;
}

/** Those that nobody has taken by now were wrong guesses, and only share the network. */
export function cancelEarly(): void {
  for (const url of waiting.keys()) takeEarly(url)?.cancel();
}
