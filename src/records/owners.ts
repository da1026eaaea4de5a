/** The owners of a path by the base's CODEOWNERS file. */
export type OwnersOf = (path: string) => readonly string[];
