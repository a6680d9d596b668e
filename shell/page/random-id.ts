/** Unique across visits. `crypto.randomUUID` would need HTTPS. */
export function randomId(): string {
  return crypto.getRandomValues(new Uint32Array(3)).join('-');
}
