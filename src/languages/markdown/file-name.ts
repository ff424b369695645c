export const MARKDOWN_FILE = /\.(?:md|markdown)$/i;
