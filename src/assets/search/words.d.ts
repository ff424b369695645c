export interface Terms {
  readonly words: readonly string[];
  readonly whole?: string;
  readonly parts: readonly string[];
}

export function tokensOf(text: string): string[];
export function isUnspaced(token: string): boolean;
export function termsOf(token: string): Terms;
