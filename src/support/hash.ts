/** A quick 53-bit digest for telling code apart. It is not proof against a crafted collision. */
export class Digest {
  private low = 0x811c9dc5;
  private high = 0x9e3779b9;

  addNumber(value: number): this {
    this.low = Math.imul(this.low ^ value, 0x01000193);
    this.high = Math.imul(this.high ^ value, 0x85ebca6b) ^ (this.high >>> 15);
    return this;
  }

  addText(text: string): this {
    for (let index = 0; index < text.length; index++) this.addNumber(text.charCodeAt(index));
    return this.addNumber(-1);
  }

  value(): number {
    return (this.high >>> 11) * 2 ** 32 + (this.low >>> 0);
  }
}

export function digestOf(...parts: (string | number)[]): number {
  return parts.reduce((digest, part) => digest.addText(String(part)), new Digest()).value();
}
