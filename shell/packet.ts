// How a message crosses into and out of a WebAssembly module. web/wire/packet.hpp is the other side.

export interface PacketModule {
  HEAPU8: Uint8Array;
  _packetAdd(size: number, type: number): number;
  _packetCount(): number;
  _packetData(blob: number): number;
  _packetSize(blob: number): number;
  _packetType(blob: number): number;
  _packetClear(): void;
}

/** In the order of ArrayType in core/project/json.hpp. */
const arrayTypes = [Uint8Array, Float32Array, Float64Array] as const;

function addBlob(module: PacketModule, view: ArrayBufferView): void {
  const type = arrayTypes.findIndex((known) => view instanceof known);
  if (type < 0) {
    addBlob(module, Float64Array.from(view as unknown as ArrayLike<number>));
    return;
  }
  const address = module._packetAdd(view.byteLength, type);
  if (address === 0) throw new RangeError('There is not enough memory for these data.');
  // The heap is looked up anew, since adding may have grown it.
  module.HEAPU8.set(new Uint8Array(view.buffer, view.byteOffset, view.byteLength), address);
}

export function writePacket(module: PacketModule, message: object): void {
  module._packetClear();
  const text = JSON.stringify(message, (_key, value: unknown) => {
    if (!ArrayBuffer.isView(value)) return value;
    addBlob(module, value);
    return { $blob: module._packetCount() - 1 };
  });
  // Half of a surrogate pair is written as an escape that is no character.
  const wellFormed = text.replace(/(\\\\)|\\ud[89a-f][0-9a-f]{2}/g, (_all, slash) => slash ?? '?');
  addBlob(module, new TextEncoder().encode(wellFormed));
}

function copyBlob(module: PacketModule, blob: number): ArrayBuffer {
  const start = module._packetData(blob);
  return module.HEAPU8.slice(start, start + module._packetSize(blob)).buffer;
}

/** The message, and the buffers of its arrays, which are copies and so may be transferred. */
export function readPacket<Message>(module: PacketModule): [Message, ArrayBuffer[]] {
  const buffers: ArrayBuffer[] = [];
  const text = new TextDecoder().decode(copyBlob(module, module._packetCount() - 1));
  const message: Message = JSON.parse(text, (_key, value) => {
    if (typeof value?.$blob !== 'number') return value;
    const buffer = copyBlob(module, value.$blob);
    buffers.push(buffer);
    return new (arrayTypes[module._packetType(value.$blob)] ?? Uint8Array)(buffer);
  });
  module._packetClear();
  return [message, buffers];
}
