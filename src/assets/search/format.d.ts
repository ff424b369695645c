export const PAGES_PER_FILE: number;
export const SECTIONS_PER_PASSAGE: number;
export const MAX_WEIGHT: number;
export const MIN_TYPO_LENGTH: number;

export function textCode(passage: number, weight: number): number;
export function headingCode(passage: number, section: number, length: number): number;
export function writeNumber(bytes: Uint8Array, offset: number, number: number): number;
export function hashOfText(text: string): number;
export function spellingFiles(word: string, count: number): Set<number>;
