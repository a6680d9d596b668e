// An autosaved document: a project in which each large array stands as {"$array": key}.

export type Arrays = Map<string, ArrayBufferView>;

function mapArrays(value: unknown, replace: (key: string) => unknown): unknown {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value;
  if (Array.isArray(value)) return value.map((item) => mapArrays(item, replace));
  if ('$array' in value && typeof value.$array === 'string') return replace(value.$array);
  return Object.fromEntries(
    Object.entries(value).map(([name, item]) => [name, mapArrays(item, replace)]),
  );
}

export function arrayKeysOf(document: object): string[] {
  const keys = new Set<string>();
  mapArrays(document, (key) => keys.add(key));
  return [...keys];
}

export function withArrays(document: object, arrays: Arrays): object {
  return mapArrays(document, (key) => arrays.get(key)) as object;
}

/** Of the files that its datasets were read from. */
export function handlesOf(document: { datasets?: { origin?: { handle?: string } }[] }): string[] {
  return [...new Set(document.datasets?.flatMap(({ origin }) => origin?.handle ?? []))];
}
