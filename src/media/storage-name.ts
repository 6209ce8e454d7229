/** The name to store something under. It holds the app's folder, since two Vantage sites may share an origin. */
export const storageName = (what: string): string => `vantage:${location.pathname.replace(/[^/]*$/, '')}:${what}`;
