import type { WrittenContract } from '../config/schema.js';

/** A contract on its way into a rules file. */
export interface Proposal {
  contract: WrittenContract & { name: string };
  /** What it means, for the comment above it. */
  about: string;
}

/** Something of another tool's config that the rules file does not say. */
export interface Omission {
  name: string;
  reason: string;
}

export interface Conversion {
  proposals: Proposal[];
  omissions: Omission[];
}

/** Ends the conversion of one rule. The message becomes the reason of an omission. */
export class Unconvertible extends Error {}
