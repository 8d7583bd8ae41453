/** The parameters of an address. Text goes as it is, the rest as JSON, and what is undefined not at all. */
export function queryString(parameters: Record<string, unknown>): string {
  const written = (value: unknown): string => (typeof value === 'string' ? value : JSON.stringify(value));
  return Object.keys(parameters)
    .filter((name) => parameters[name] !== undefined)
    .map((name) => `${name}=${encodeURIComponent(written(parameters[name]))}`)
    .join('&');
}
