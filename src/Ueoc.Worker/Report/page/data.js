// What the command has written into the page.

/** @type {ReportData} */
export const data = JSON.parse(document.getElementById("data")?.textContent ?? "");

/**
 * @param {Base64} base64
 * @returns {Uint8Array}
 */
function bytesOf(base64) {
  // Browsers have had this since 2025, and it is many times as fast.
  const decode = Reflect.get(Uint8Array, "fromBase64");
  if (decode) return decode(base64);
  const text = atob(base64);
  return new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
}

/** Reads the numbers that Packed.cs writes. */
export class Packed {
  at = 0;

  /** @param {Base64} base64 */
  constructor(base64) {
    this.bytes = bytesOf(base64);
    this.view = new DataView(this.bytes.buffer);
  }

  integer() {
    let number = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.bytes[this.at++];
      number |= (byte & 127) << shift;
      if (!(byte & 128)) return number;
    }
  }

  float() {
    this.at += 4;
    return this.view.getFloat32(this.at - 4, true);
  }

  /** @param {number} start */
  ascending(start) {
    const numbers = new Int32Array(this.integer());
    for (let index = 0, last = start; index < numbers.length; index++) {
      last += this.integer();
      numbers[index] = last;
    }
    return numbers;
  }
}

/**
 * @param {Texts} texts
 * @param {number} count
 * @returns {(index: number) => string}
 */
export function unpackTexts([all, lengths], count) {
  if (all === "") return () => "";
  const [packed, starts] = [new Packed(lengths), new Int32Array(count + 1)];
  for (let index = 0; index < count; index++) starts[index + 1] = starts[index] + packed.integer();
  return (index) => all.slice(starts[index], starts[index + 1]);
}
